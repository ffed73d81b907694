package org.reweave.edit.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.cli.Main;
import org.reweave.image.Frame;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.track.MaskTrack;
import org.reweave.project.Item;
import org.reweave.project.ProjectReader;
import org.reweave.testing.Await;
import org.reweave.testing.Desktop;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(150)
@Tag("real-time")
class EditorWindowTest {
    private static final int[] GREEN = {0x20, 0xA0, 0x40};
    private static final int[] BLUE = {0x30, 0x30, 0xE0};
    private static final int[] ERROR = {0xF2, 0x55, 0x5A};
    private static final int[] WARNING = {0xF5, 0xB8, 0x4A};
    private static final int[] ACCENT = {0x35, 0x74, 0xF0};
    private static final Rect BANNERS = new Rect(180, 10, 200, 200);
    private static final Rect DIALOG = new Rect(400, 300, 500, 200);
    private static final String SQUARE_ON_GREEN =
            "-f lavfi -i color=0x20A040:320x180:rate=10:duration=6,format=rgb24[a];"
                    + "color=0x3030E0:30x30:rate=10,format=rgb24[b];"
                    + "[a][b]overlay=40+40*t:80:format=rgb:shortest=1";

    @TempDir
    Path folder;

    private Desktop desktop;

    @AfterEach
    void close() {
        if (desktop != null) {
            desktop.close();
        }
    }

    private Peer edit(Object... arguments) {
        desktop = desktop == null ? new Desktop(folder, 1280, 800) : desktop;
        return desktop.show(
                Stream.concat(Stream.of("edit"), Stream.of(arguments)).toArray());
    }

    /** The square is at 40 + 4 × the frame's number. */
    private Path video(Object... more) {
        return SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                Stream.of(
                                Stream.of(SQUARE_ON_GREEN),
                                Stream.of(more),
                                Stream.of("-c:v libx264 -qp 0 -g 12 -pix_fmt yuv420p"))
                        .flatMap(words -> words)
                        .toArray());
    }

    private Path photograph(String name) {
        return SystemFfmpeg.make(folder.resolve(name), SQUARE_ON_GREEN, "-frames:v 1");
    }

    /** Where a video's pixel is in the window. */
    private static int videoX(int x) {
        return Math.round(52.7f + x * 492f / 180);
    }

    private static int videoY(int y) {
        return Math.round(62 + y * 492f / 180);
    }

    private static String onVideo(int x, int y) {
        return " mousemove " + videoX(x) + " " + videoY(y) + " ";
    }

    private static String onTimeline(int frame, int y) {
        return " mousemove " + Math.round(16 + (frame + 0.5f) * 948 / 60) + " " + y + " ";
    }

    private void awaitSquare(int frame) {
        desktop.awaitColour(videoX(42 + 4 * frame), videoY(90), BLUE);
        desktop.awaitColour(videoX(68 + 4 * frame), videoY(90), BLUE);
    }

    private static void awaitLines(Peer product, String part, int count) {
        Await.until(
                count + " times '" + part + "' in " + product.log(),
                () -> product.said().lines().filter(line -> line.contains(part)).count() >= count);
    }

    private List<Item> saved() {
        return new ProjectReader(folder.resolve("job.json")).read().items();
    }

    @Test
    void shouldLetTheUserMarkTrackCorrectExportAndComeBack() {
        try (Peer product = edit(video(), "--project job.json -o out.mkv --lossless")) {
            awaitSquare(0);
            desktop.send("key End");
            awaitSquare(59);
            desktop.send(onTimeline(18, 660) + "click 1 key Right Right Right Left");
            awaitSquare(20);

            desktop.send(onVideo(114, 74) + "keydown shift mousedown 1" + onVideo(156, 116) + "mouseup 1 keyup shift");
            desktop.awaitColour(videoX(125), videoY(85), GREEN);
            desktop.send("key t");
            awaitLines(product, "tracked box 1 through 60 frames", 1);
            desktop.send("key g");
            desktop.enter(40);
            desktop.send(onVideo(215, 100) + "mousedown 1" + onVideo(215, 124) + "mouseup 1 key 3 mousemove 1100 400");
            awaitLines(product, "tracked box 1", 2);
            desktop.awaitColour(videoX(215), videoY(124), 155, 72, 71);
            desktop.send("key ctrl+z");
            desktop.awaitColour(videoX(215), videoY(124), GREEN);
            desktop.send(
                    "key ctrl+shift+z key 1 mousemove 18 703 mousedown 1" + onTimeline(10, 703) + "mouseup 1 key Left");
            awaitSquare(9);

            desktop.awaitTitle("*job.json - reweave");
            desktop.send("key ctrl+s");
            desktop.awaitTitle("job.json - reweave");
            desktop.send("key ctrl+e");
            awaitLines(product, "exported out.mkv", 1);
            desktop.send("key ctrl+q");
            assertThat(product.status()).as(product.said()).isZero();
            assertThat(product.said()).doesNotContain("warning:");
        }
        assertThat(saved().get(0).span()).isEqualTo(new Span(1, Double.POSITIVE_INFINITY));
        assertThat(saved().get(0).track().orElseThrow().keys())
                .extracting(MaskTrack.Key::seconds)
                .containsExactly(2.0, 4.0);
        List<Frame> exported = Videos.read(folder.resolve("out.mkv"));
        int green = exported.get(0).plane(0).get(5, 5);
        assertThat(IntStream.range(0, 60)
                        .filter(t -> Math.abs(exported.get(t).plane(0).get(55 + 4 * t, 95) - green) > 3))
                .as("frames with the square, which the item's first ones may take from those before them")
                .startsWith(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
                .allMatch(t -> t < 12);
        Outcome.reweave("remove --lossless --project", folder.resolve("job.json"), "-o", folder.resolve("server.mkv"))
                .succeeded();
        Videos.assertSame(Videos.read(folder.resolve("server.mkv")), exported);

        try (Peer product = edit("job.json")) {
            awaitSquare(0);
            desktop.send("key 4" + onTimeline(27, 660) + "click 1");
            desktop.awaitColour(videoX(152), videoY(90), BLUE);
            desktop.awaitColour(videoX(172), videoY(90), GREEN);
            assertThat(product.said()).doesNotContain("warning:");
        }
    }

    @Test
    void shouldPaintAPhotographSurviveACrashAndAskBeforeClosing() {
        Path photo = photograph("photo.png");
        try (Peer product = edit()) {
            desktop.send("key ctrl+o");
            desktop.enter(photo);
            desktop.awaitColour(176, 400, BLUE);
            desktop.send("mousemove 176 385 click --repeat 8 --delay 5 4 mousedown"
                    + " 1 mousemove 176 420 mouseup 1 mousemove 1100 400");
            desktop.awaitColour(176, 400, GREEN);
            Path recovery = folder.resolve("state/reweave/recovery");
            Await.until(
                    "a copy",
                    () -> Files.isDirectory(recovery)
                            && Stream.of(recovery.toFile().listFiles())
                                    .anyMatch(own -> new File(own, "unsaved.json").exists()));
            product.process().destroyForcibly();
        }
        try (Peer product = edit(photo)) {
            desktop.awaitColour(DIALOG, ACCENT);
            desktop.send("key Return");
            desktop.awaitColour(176, 400, GREEN);
            desktop.send("key ctrl+e key Return");
            awaitLines(product, "exported", 1);
            desktop.send("key ctrl+q key Escape key ctrl+q key Return");
            desktop.enter("job");
            assertThat(product.status()).as(product.said()).isZero();
        }
        assertThat(saved()).singleElement().matches(item -> item.content() instanceof Item.Drawing);
        assertThat(Videos.read(folder.resolve("photo-clean.png"))
                        .get(0)
                        .plane(2)
                        .get(55, 95))
                .isCloseTo(GREEN[2], within(3));
        assertThat(folder.resolve("state/reweave/recovery")).isEmptyDirectory();
    }

    @Test
    void shouldTakeTypedNumbersAndZoomAndPan() {
        try (Peer product = edit(video(), "--project job.json")) {
            awaitSquare(0);
            desktop.send(onVideo(200, 20) + "keydown shift mousedown 1" + onVideo(220, 40) + "mouseup 1 keyup shift");
            desktop.send("mousemove 1080 522 click 1 mousemove 1020 575 click 1");
            desktop.send("type 36\t76\t38\t99");
            // The last number is still being typed.
            desktop.send("key BackSpace BackSpace 3 7 ctrl+s");
            awaitLines(product, "saved", 1);
            assertThat(((Item.Box) saved().get(0).content()).rect()).isEqualTo(new Rect(36, 76, 38, 37));
            assertThat(saved().get(0).shadows()).isTrue();

            desktop.send("key 2 key n" + onVideo(55, 95) + "keydown ctrl click --repeat 5 --delay 20 4 keyup ctrl");
            desktop.awaitColour(videoX(85), videoY(125), BLUE);
            desktop.send("mousemove 500 500 mousedown 2 mousemove 500 300 mouseup 2");
            desktop.awaitColour(videoX(55), videoY(30), BLUE);
            desktop.send("key 0");
            desktop.awaitColour(videoX(55), videoY(30), GREEN);
        }
    }

    @Test
    void shouldShowWhatWentWrongAndOpenWhatIsDropped() throws IOException {
        Needs.program("gcc");
        Needs.file(Path.of("/usr/include/X11/Xlib.h"));
        Path dropper = folder.resolve("drop_file");
        Outcome.of(new ProcessBuilder(Outcome.words("gcc src/test/resources/drop_file.c -lX11 -o", dropper)))
                .succeeded();
        Path photo = photograph("it's $a; \"photo\".png");
        try (Peer product = edit(Files.writeString(folder.resolve("notes.mp4"), "no video"))) {
            desktop.awaitColour(BANNERS, ERROR);
            assertThat(product.said()).contains("cannot read", "notes.mp4");

            String window =
                    desktop.attempt("xdotool search --name reweave").out().strip();
            desktop.attempt(dropper, window, photo.toUri()).succeeded();
            desktop.awaitColour(176, 400, BLUE);

            Files.move(photo, folder.resolve("moved.png"));
            desktop.awaitColour(BANNERS, WARNING);
        }
    }

    @Test
    void shouldOpenADemoClipAndDrawSharplyAtTwiceTheDensity() {
        Needs.program("xprop");
        desktop = new Desktop(folder, 2560, 1600);
        desktop.attempt("xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER Xft.dpi:192")
                .succeeded();
        try (Peer product = edit()) {
            desktop.send("mousemove 1310 1028");
            desktop.awaitColour(2 * 575, 2 * 417, ACCENT);
            desktop.send("click 1");
            desktop.awaitTitle("town.mp4 - reweave");
            desktop.awaitColour(2 * 1100, 2 * 400, 0x1D, 0x1E, 0x22);

            // The rule beside the panel is one point wide, and an enlarged picture of it would be blurred.
            Plane red = desktop.screenshot().plane(0);
            assertThat(IntStream.range(1959, 1963).map(x -> red.get(x, 600))).containsExactly(0x11, 0x32, 0x32, 0x1D);
            assertThat(product.said()).doesNotContain("warning:");
        }
    }

    @Test
    void shouldPlayWithSoundFromThePlayhead() throws IOException {
        Path input = video("-f lavfi -i aevalsrc=0.5*sin(2*PI*1000*t)*gt(t\\,4):d=6 -c:a flac");
        Path heard = folder.resolve("heard.wav");
        desktop = new Desktop(folder, 1280, 800);
        desktop.set(
                "ALSOFT_CONF",
                Files.writeString(
                                folder.resolve("alsoft.conf"), "[general]\ndrivers=wave\n[wave]\nfile=" + heard + "\n")
                        .toString());
        try (Peer product = edit(input)) {
            awaitSquare(0);
            desktop.send(onTimeline(42, 660) + "click 1 key space");
            awaitSquare(59);
            desktop.send("key ctrl+q");
            assertThat(product.status()).as(product.said()).isZero();
        }
        byte[] samples =
                Files.readAllBytes(SystemFfmpeg.make(folder.resolve("heard.raw"), "-i", heard, "-ar 8000 -ac 1 -f s8"));
        // A tone of 1000 Hz rises through a level once in each of its cycles.
        long cycles = IntStream.range(1, samples.length)
                .filter(i -> samples[i - 1] < 10 && samples[i] >= 10)
                .count();
        assertThat(cycles).isBetween(500L, 2000L);
    }

    @Test
    void shouldRefuseInOneLineWhatNoWindowCouldHelpWith() {
        ProcessBuilder product = new ProcessBuilder(Outcome.java(Main.class.getName(), "edit in.mp4"));
        product.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "LD_PRELOAD"));

        Outcome.of(product).refused("no display", "--project");
        Outcome.reweave("edit rtsp://user:secret@127.0.0.1:9/").refused("only files", "--show");
        Outcome.reweave("edit a.json --project b.json").refused("one project");
        Outcome.reweave("edit in.mp4 --crf 99").refused("CRF");
    }
}
