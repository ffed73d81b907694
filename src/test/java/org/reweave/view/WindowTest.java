package org.reweave.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.cli.Main;
import org.reweave.image.Plane;
import org.reweave.testing.Desktop;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(150)
@Tag("real-time")
class WindowTest {
    private static final int[] GREEN = {0x20, 0xA0, 0x40};
    private static final int[] BLUE = {0x30, 0x30, 0xE0};

    @TempDir
    Path folder;

    /** A blue square at 300,200 on green. */
    private Path clip(String tags) {
        return SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                "-f lavfi -i color=0x20A040:640x360:rate=2:duration=100,format=rgb24[a];color=0x3030E0:"
                        + "40x40:rate=2,format=rgb24[b];[a][b]overlay=300:200:format=rgb:shortest=1",
                tags,
                "-c:v libx264 -preset ultrafast -qp 0");
    }

    @Test
    void shouldLetTheUserPaintCompareSaveAndStop() throws IOException {
        Files.writeString(folder.resolve("out.mkv"), "an earlier result");
        Path input = clip("-vf scale=out_color_matrix=bt709,format=yuv420p -colorspace bt709");
        try (Desktop desktop = new Desktop(folder, 1000, 700);
                Peer product = desktop.show("remove", input, "--show --overwrite -o out.mkv")) {
            desktop.awaitColour(320, 220, BLUE);
            desktop.send("mousemove 290 190 keydown shift mousedown 1 mousemove 350 250 mouseup 1 keyup shift "
                    + "mousemove 600 340");
            desktop.awaitColour(320, 220, GREEN);
            desktop.send("key m key s key 2");
            desktop.awaitColour(320, 220, BLUE);
            desktop.send("key 3");
            desktop.awaitColour(320, 220, 162, 22, 143);

            desktop.send("key 4");
            desktop.awaitColour(330, 220, GREEN);
            desktop.awaitColour(310, 220, BLUE);
            desktop.send("mousemove 320 300 mousedown 1 mousemove 100 300 mouseup 1");
            desktop.awaitColour(310, 220, GREEN);

            desktop.send("key 1 key space key z");
            desktop.awaitColour(320, 220, BLUE);
            desktop.send("mousemove 315 220 click --repeat 7 --delay 5 4 mousedown 1 mousemove 325 220 mouseup "
                    + "1 mousemove 600 340");
            desktop.awaitColour(320, 220, GREEN);
            desktop.send("mousemove 320 220 click 3 mousemove 600 340");
            desktop.awaitColour(320, 220, BLUE);

            desktop.send("search --name reweave windowsize 960 360");
            desktop.awaitColour(480, 220, BLUE);
            desktop.awaitColour(100, 300, 0, 0, 0);
            desktop.send("key Escape");

            assertThat(product.status()).as(product.said()).isZero();
            assertThat(product.said()).contains("what was finished is in out.partial.mkv, and --from ");
        }
        Plane mask = Videos.read(folder.resolve("reweave-mask-1.png")).get(0).plane(0);
        assertThat(List.of(mask.get(289, 220), mask.get(290, 190), mask.get(349, 249), mask.get(320, 250)))
                .containsExactly(0, 255, 255, 0);
        assertThat(Videos.read(folder.resolve("reweave-snapshot-1.png"))
                        .get(0)
                        .plane(1)
                        .get(320, 220))
                .isCloseTo(GREEN[1], within(4));
        assertThat(Videos.read(folder.resolve("out.partial.mkv"))).isNotEmpty();
        assertThat(folder.resolve("out.mkv")).hasContent("an earlier result");
    }

    @Test
    void shouldShowDeepFullRangeVideoInItsColours() {
        Path input = clip("-vf scale=out_color_matrix=bt601:out_range=pc,format=yuv422p10le -colorspace "
                + "smpte170m -color_range pc");
        try (Desktop desktop = new Desktop(folder, 1000, 700);
                Peer product = desktop.show("remove", input, "--show")) {
            desktop.awaitColour(320, 220, BLUE);
            desktop.awaitColour(100, 300, GREEN);
            assertThat(product.said()).doesNotContain("warning:");
        }
    }

    @Test
    void shouldSayInOneLineThatThereIsNoDisplay() {
        ProcessBuilder product = new ProcessBuilder(Outcome.java(Main.class.getName(), "remove in.mp4 --show"));
        product.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "LD_PRELOAD"));

        Outcome.of(product).refused("no display");
    }
}
