package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;

/** A dark post crosses the ground with a shadow at its foot, and passes a shadow that belongs to the scene. */
@Timeout(120)
class ShadowTest {
    private static final VideoFormat FORMAT = Ground.format(320, 180);
    private static final int FRAMES = 48;

    @TempDir
    Path folder;

    private static Rect body(int frame) {
        return new Rect(32 + 4 * frame, 50, 20, 60);
    }

    private static Rect shadowOf(Rect body) {
        return new Rect(body.x(), body.bottom(), 50, 14);
    }

    private static Frame scene(double pan, Rect shadow) {
        Ground ground = new Ground(1);
        Frame frame = Ground.draw(FORMAT, (x, y) -> {
            double fixed = new Rect(170, 100, 30, 60).contains((int) (x + pan), (int) y) ? 0.6 : 1;
            return (70 + 0.6 * ground.at(x + pan, y)) * fixed * (shadow.contains((int) x, (int) y) ? 0.6 : 1);
        });
        // The drawn chroma follows the luma, and would give a shadow another hue.
        IntStream.of(1, 2).forEach(p -> frame.plane(p).fill(128));
        return frame;
    }

    private static List<Frame> clip(IntFunction<Rect> body, double speed) {
        return IntStream.range(0, FRAMES)
                .mapToObj(t -> Videos.covered(scene(speed * t, shadowOf(body.apply(t))), body.apply(t), 25))
                .toList();
    }

    private Path maskOf(IntFunction<Rect> body) {
        VideoFormat grey = VideoFormat.of(320, 180, PixelLayout.GREY, ColourTags.UNTAGGED, Timing.PICTURES);
        return Videos.write(
                folder.resolve("mask.y4m"),
                IntStream.range(0, FRAMES)
                        .mapToObj(t -> Ground.draw(grey, (x, y) -> body.apply(t).contains((int) x, (int) y) ? 255 : 0))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"balanced, 0, 0", "balanced, 1.5, 0", "best, -1, 0", "live, 1.5, 26"})
    void shouldTakeTheCastShadowAndNoOther(String preset, double pan, int first) {
        Masks masks = Masks.of(
                folder, clip(ShadowTest::body, pan), "--shadows --preset", preset, "--mask", maskOf(ShadowTest::body));

        IntStream.range(first, FRAMES).forEach(t -> masks.assertCovers(t, 14, body(t), shadowOf(body(t))));
    }

    @Test
    void shouldKeepAShadowThatComesToRest() {
        IntFunction<Rect> body = t -> body(Math.min(t, 22));

        Masks masks = Masks.of(folder, clip(body, 0), "--shadows --mask", maskOf(body));

        masks.assertCovers(FRAMES - 1, 14, body(22), shadowOf(body(22)));
    }

    @Test
    void shouldRestoreTheLitGroundTheSameOnAnyNumberOfThreads() {
        List<Frame> given = clip(ShadowTest::body, 1);
        Path mask = maskOf(ShadowTest::body);

        List<Frame> result = Scenes.remove(folder, given, "--threads 1 --shadows --mask", mask)
                .frames();

        assertThat(Videos.error(result.get(20), scene(20, Rect.EMPTY), 0, shadowOf(body(20))))
                .isLessThan(3);
        Videos.assertSame(
                Scenes.remove(folder, given, "--threads 3 --shadows --mask", mask)
                        .frames(),
                result);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldFollowEachItemsSwitchInAProject(boolean on) throws IOException {
        maskOf(ShadowTest::body);
        Path project = Files.writeString(folder.resolve("job.json"), """
                {"format": "reweave project", "version": 1, "video": {"width": 320, "height": 180}, "items": [
                  {"name": "post", "kind": "mask", "file": "mask.y4m", "shadows": %s},
                  {"name": "sign", "kind": "box", "x": 290, "y": 4, "width": 12, "height": 12, "shadows": true}]}
                """.formatted(on));

        Masks masks = Masks.of(folder, clip(ShadowTest::body, 0), "--project", project);

        assertThat(masks.cover(10, shadowOf(body(10)))).isEqualTo(on ? 1 : 0);
    }

    @Test
    void shouldCopeWithAnySizeAndLayout() {
        Random random = new Random(3);
        List<PixelLayout> layouts = List.of(PixelLayout.GREY, PixelLayout.RGB, PixelLayout.YUV420);
        for (int trial = 0; trial < 12; trial++) {
            VideoFormat format = VideoFormat.of(
                    random.nextInt(30, 90),
                    trial == 0 ? 2 : random.nextInt(28, 70),
                    layouts.get(trial % 3),
                    ColourTags.UNTAGGED,
                    Timing.PICTURES);
            Path input = Videos.write(folder.resolve(trial + ".mkv"), new Ground(1).pan(format, 9, 1, 0));
            Path output = folder.resolve("out" + trial + ".mkv");

            Outcome.reweave("remove", input, "--box 20,0,60,20 --shadows --preset best --lossless -o", output)
                    .succeeded();

            assertThat(Videos.read(output)).hasSize(9);
        }
    }

    @Test
    void shouldSayWhenItFindsNone() {
        Masks still = Masks.of(folder, clip(t -> body(5), 0), "--shadows --box 52,50,20,60");

        still.assertCovers(20, 0, body(5));
        assertThat(still.messages()).contains("found a shadow in 0 of 48 frames");
        assertThat(Masks.of(folder, clip(t -> body(5), 0), "--shadows --logo 52,50,20,60")
                        .messages())
                .contains("--shadows does nothing without");
    }
}
