package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Plane;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

class MovingTest {
    private static final VideoFormat FORMAT = Ground.format(256, 160);
    private static final Frame SCENE = new Ground(1).view(FORMAT, 0, 0);

    @TempDir
    Path folder;

    private static Frame dimmed(Frame frame, Rect part, double gain) {
        Frame result = Videos.covered(frame, Rect.EMPTY, 0);
        Plane light = result.plane(0).view(part);
        IntStream.range(0, part.area())
                .forEach(i -> light.setWorking(
                        i % part.width(),
                        i / part.width(),
                        (float) gain * light.getWorking(i % part.width(), i / part.width())));
        return result;
    }

    @Test
    void shouldMaskAPasserByWithTheShadowWhileTheLightChanges() {
        IntFunction<Rect> body = t -> new Rect(10 + 2 * t, 50, 16, 44);
        IntFunction<Rect> shadow = t -> new Rect(10 + 2 * t, 94, 40, 10);
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 100)
                        .mapToObj(t -> Videos.covered(
                                dimmed(dimmed(SCENE, FORMAT.bounds(), 1 - 0.002 * t), shadow.apply(t), 0.85),
                                body.apply(t),
                                30))
                        .toList(),
                "--moving");
        IntStream.range(0, 100).forEach(t -> masks.assertCovers(t, 8, body.apply(t), shadow.apply(t)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "live"})
    void shouldLeaveNoGhostOfSomeoneWhoStoodThereAtFirst(String preset) {
        IntFunction<Rect> body = t -> new Rect(30 + 4 * Math.max(0, t - 12), 50, 16, 44);
        Path input = Videos.write(
                folder.resolve("in.y4m"),
                IntStream.range(0, 60)
                        .mapToObj(t -> Videos.covered(SCENE, body.apply(t), 30))
                        .toList());
        Outcome.reweave("remove", input, "--moving --preset", preset, "-o", folder.resolve("out.y4m"))
                .succeeded();
        List<Frame> result = Videos.read(folder.resolve("out.y4m"));
        // Without lookahead, someone who has not moved yet cannot be told from the scene.
        int first = preset.equals("live") ? 26 : 4;
        IntStream.range(first, 60)
                .forEach(t -> assertThat(Videos.error(result.get(t), SCENE, 0, new Rect(20, 40, 230, 60)))
                        .as("frame %d", t)
                        .isLessThan(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "live"})
    void shouldSaySoWhenTheCameraMoves(String preset) {
        Masks masks = Masks.of(folder, new Ground(1).pan(FORMAT, 40, 2, 0), "--moving --preset " + preset);
        masks.assertEmpty(0, 40);
        assertThat(masks.messages()).contains("the camera is not fixed");
    }

    @Test
    void shouldLeaveWhatOnlyFlutters() {
        IntFunction<Rect> body = t -> new Rect(10 + 3 * t, 90, 16, 44);
        Ground ground = new Ground(1);
        List<Frame> frames = IntStream.range(0, 60)
                .mapToObj(t -> Ground.draw(FORMAT, (x, y) -> {
                    boolean onTape = Math.abs(y - 40 - 1.2 * Math.sin(0.7 * t + x / 40)) < 2;
                    return body.apply(t).contains((int) x, (int) y)
                            ? 30
                            : onTape ? ((int) x / 4 % 2 == 0 ? 70 : 190) : y < 60 ? 130 : ground.at(x, y);
                }))
                .toList();

        Masks masks = Masks.of(folder, frames, "--moving");

        IntStream.range(0, 60).forEach(t -> masks.assertCovers(t, 8, body.apply(t)));
    }

    @Test
    void shouldRemoveSomeoneWhoStopsForMostOfTheClip() {
        IntFunction<Rect> body = t -> new Rect(4 * Math.min(t, 25) - 20, 50, 16, 44);
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 100)
                        .mapToObj(t -> Videos.covered(SCENE, body.apply(t), 30))
                        .toList(),
                "--moving");
        masks.assertEmpty(0, 2);
        IntStream.range(6, 100).forEach(t -> masks.assertCovers(t, 8, body.apply(t)));
    }

    @ParameterizedTest
    @CsvSource({"5, balanced", "5, live", "50, balanced", "50, live"})
    void shouldTakeWhatStandsForHalfAMinuteAsBackgroundAtAnyRate(int rate, String preset) {
        VideoFormat format = Ground.format(96, 80).withTiming(Timing.fixedRate(new Rational(rate, 1)));
        Frame empty = new Ground(1).view(format, 0, 0);
        Rect parked = new Rect(40, 30, 16, 20);
        Frame taken = Videos.covered(empty, parked, 30);
        List<Frame> frames = IntStream.range(0, 42 * rate)
                .mapToObj(t -> t < 2 * rate ? empty : taken)
                .toList();

        Masks masks = Masks.of(folder, frames, "--moving --preset " + preset);

        masks.assertCovers(30 * rate, 8, parked);
        masks.assertEmpty(40 * rate, 42 * rate);
    }

    @Test
    void shouldCombineWithOtherSourcesAndGiveMasksThatCanBeGivenBack() {
        List<Frame> frames = IntStream.range(0, 50)
                .mapToObj(t -> Videos.covered(SCENE, new Rect(10 + 4 * t, 50, 16, 44), 30))
                .toList();
        Masks masks = Masks.of(folder, frames, "--moving --captions --logo auto --box 200,120,20,20");
        masks.assertCovers(20, 8, new Rect(90, 50, 16, 44), new Rect(200, 120, 20, 20));
        List<Frame> written = Videos.read(folder.resolve("found.y4m"));
        Masks.of(folder, frames, "--mask", Videos.write(folder.resolve("edited.mkv"), written));
        Videos.assertSame(Videos.read(folder.resolve("found.y4m")), written);
    }

    @Test
    void shouldWorkOnARebuiltStream() {
        Frame smooth = Ground.draw(FORMAT, (x, y) -> 100 + x / 4);
        Path input = Videos.write(
                folder.resolve("in.y4m"),
                IntStream.range(0, 50)
                        .mapToObj(t -> Videos.covered(smooth, new Rect(10 + 4 * t, 50, 24, 44), 20))
                        .toList());
        Outcome.reweave("send", input, "--seed 1 --keep 20% -o", folder.resolve("link.rws"))
                .succeeded();
        Outcome.reweave("receive", folder.resolve("link.rws"), "--seed 1 --moving -o", folder.resolve("out.y4m"))
                .succeeded();
        assertThat(Videos.error(Videos.read(folder.resolve("out.y4m")).get(20), smooth, 0, new Rect(90, 50, 24, 44)))
                .isLessThan(3);
    }
}
