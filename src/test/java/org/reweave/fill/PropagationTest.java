package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Removal;
import org.reweave.testing.Videos;

/** The ground has a standard deviation of 28 levels, so a smear is off by about that, and unrelated texture by 40. */
class PropagationTest {
    private static final VideoFormat FORMAT = Ground.format(192, 128);
    private static final Rect HOLE = new Rect(80, 48, 32, 24);
    private static final Ground GROUND = new Ground(1);

    @TempDir
    Path folder;

    private static List<Frame> frames(int count, IntFunction<DoubleBinaryOperator> luma) {
        return IntStream.range(0, count)
                .mapToObj(t -> Ground.draw(FORMAT, luma.apply(t)))
                .toList();
    }

    private static double worst(double[] errors, int from) {
        return Arrays.stream(errors, from, errors.length).max().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--device cpu", "--device opencl", "--preset best"})
    void shouldRestoreEveryFrameOfAPan(String options) {
        if (options.contains("opencl")) {
            Needs.openCl();
        }
        assertThat(worst(
                        Removal.of(folder, GROUND.pan(FORMAT, 30, 2.6, 0.7), HOLE)
                                .errors(options),
                        0))
                .isLessThan(2);
    }

    @Test
    void shouldStaySharpThroughALongSlowPanWithoutLookahead() {
        assertThat(worst(
                        Removal.of(folder, GROUND.pan(FORMAT, 110, 0.43, 0), HOLE)
                                .errors("--preset live"),
                        95))
                .isLessThan(4);
    }

    @Test
    void shouldFollowAPanThatIsFasterThanTheHoleIsWide() {
        VideoFormat wide = Ground.format(480, 272);
        List<Frame> truth = IntStream.range(0, 5)
                .mapToObj(t -> Ground.draw(wide, (x, y) -> GROUND.at((x + 50.3 * t) / 3, y / 3)))
                .toList();
        assertThat(worst(Removal.of(folder, truth, HOLE.shift(140, 70)).errors(""), 0))
                .isLessThan(2);
    }

    @Test
    void shouldFillSeveralHolesAtEdgesAndInCorners() {
        Removal removal = Removal.of(
                folder,
                GROUND.pan(FORMAT, 40, -3, 0),
                new Rect(168, 0, 24, 16),
                new Rect(60, 112, 24, 16),
                new Rect(30, 20, 10, 10));
        assertThat(worst(removal.errors(""), 12)).isLessThan(2);
    }

    @Test
    void shouldFillHalfTheFrame() {
        assertThat(worst(
                        Removal.of(folder, GROUND.pan(FORMAT, 30, 0, 4.5), new Rect(0, 32, 192, 64))
                                .errors(""),
                        0))
                .isLessThan(4);
    }

    @ParameterizedTest
    @CsvSource({"10, 1", "8, 0", "12, 0"})
    void shouldFillDeepAndFullChromaVideo(int depth, int shift) {
        VideoFormat format =
                FORMAT.withSamples(new PixelLayout(ColourModel.YUV, depth, shift, shift, false), ColourTags.UNTAGGED);
        assertThat(worst(
                        Removal.of(folder, GROUND.pan(format, 20, 3.4, 0), HOLE).errors(""), 0))
                .isLessThan(2);
    }

    @Test
    void shouldKeepFieldsApart() {
        VideoFormat format = new VideoFormat(
                192, 128, PixelLayout.YUV420, ColourTags.UNTAGGED, Rational.ONE, Scan.TOP_FIELD_FIRST, Timing.PICTURES);
        // The camera tilts by an odd number of lines a frame, which would turn one field into the other.
        List<Frame> truth = IntStream.range(0, 24)
                .mapToObj(t -> Ground.draw(format, (x, y) -> {
                    double moment = t + ((int) y % 2) / 2.0;
                    return GROUND.at(x + 6 * moment, (y + 3 * moment) / 2);
                }))
                .toList();
        assertThat(worst(Removal.of(folder, truth, HOLE).errors(""), 0)).isLessThan(2.5);
    }

    @Test
    void shouldPropagateAnObjectThatPassesBehindTheHole() {
        Ground skin = new Ground(2);
        List<Frame> truth = frames(
                40,
                t -> (x, y) -> Math.abs(x - 4 * t - 16) < 60 && Math.abs(y - 60) < 34
                        ? skin.at(x - 4 * t, y)
                        : GROUND.at(x, y));
        double[] errors = Removal.of(folder, truth, HOLE).errors("");
        assertThat(Arrays.stream(errors, 15, 26).max().orElseThrow()).isLessThan(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "balanced"})
    void shouldShowNothingOfTheOldSceneAfterACut(String preset) {
        List<Frame> after = new Ground(7).pan(FORMAT, 8, 1, 0);
        List<List<Frame>> results = new ArrayList<>();
        for (int seed = 1; seed <= 2; seed++) {
            List<Frame> truth = Stream.concat(new Ground(seed).pan(FORMAT, 11, 3, 0).stream(), after.stream())
                    .toList();
            results.add(
                    Removal.of(folder, truth, HOLE).run("--preset " + preset).subList(11, 19));
        }
        for (int i = 0; i < after.size(); i++) {
            assertThat(Videos.error(results.get(0).get(i), results.get(1).get(i), 0, HOLE))
                    .isLessThan(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fade", "flash", "exposure"})
    void shouldFollowTheIllumination(String change) {
        IntToDoubleFunction gain =
                switch (change) {
                    case "fade" -> t -> Math.min(1, (39 - t) / 20.0);
                    case "flash" -> t -> t == 25 ? 1.25 : 0.9;
                    default -> t -> t < 25 ? 1 : 0.7;
                };
        List<Frame> truth = frames(40, t -> (x, y) -> 16 + gain.applyAsDouble(t) * (GROUND.at(x + 2.2 * t, y) - 16));
        assertThat(worst(Removal.of(folder, truth, HOLE).errors("--preset live"), 20))
                .isLessThan(3);
    }

    @Test
    void shouldPropagateThePastIntoAHoleThatAppears() {
        Removal removal =
                new Removal(folder, GROUND.pan(FORMAT, 40, 0, 0), t -> t >= 5 && t < 35 ? List.of(HOLE) : List.of());
        assertThat(worst(removal.errors("--preset live"), 0)).isLessThan(0.5);
    }

    @Test
    void shouldBridgeFramesWhoseMaskIsFull() {
        Removal removal = new Removal(
                folder, GROUND.pan(FORMAT, 10, 0, 0), t -> t % 4 == 0 ? List.of(FORMAT.bounds()) : List.of());
        assertThat(worst(removal.errors(""), 0)).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "balanced"})
    void shouldPropagateNoBlackOutOfAFirstFrameWhoseMaskIsFull(String preset) {
        Removal removal =
                new Removal(folder, frames(6, t -> (x, y) -> 200), t -> List.of(t == 0 ? FORMAT.bounds() : HOLE));
        assertThat(worst(removal.errors("--preset " + preset), preset.equals("live") ? 1 : 0))
                .isLessThan(1);
    }

    @Test
    void shouldLeaveNoGhostOfAThingWhoseMaskIsTooTight() {
        IntFunction<Rect> place = t -> HOLE.shift(6 * t - 60, 0);
        List<Frame> clean = GROUND.pan(FORMAT, 20, 0, 0);
        List<Frame> haloed = IntStream.range(0, 20)
                .mapToObj(t -> Videos.covered(clean.get(t), place.apply(t).grow(1), 255))
                .toList();
        List<Frame> result = new Removal(folder, haloed, t -> List.of(place.apply(t))).run("");
        assertThat(Videos.error(result.get(10), clean.get(10), 0, place.apply(10)))
                .isLessThan(1);
    }

    @Test
    void shouldGiveTheSameFramesWhateverTheHoleHeldAndAtAnyThreadCount() {
        Removal removal = new Removal(folder, GROUND.pan(FORMAT, 20, 0.7, 0.2), t -> List.of(HOLE.shift(t, -t)));
        Videos.assertSame(removal.run("--threads 1", 0), removal.run("--threads 4", 255));
    }
}
