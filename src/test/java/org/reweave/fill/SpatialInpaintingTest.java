package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Removal;
import org.reweave.testing.Videos;

class SpatialInpaintingTest {
    private static final VideoFormat FORMAT = Ground.format(192, 128);
    private static final Rect HOLE = new Rect(80, 48, 32, 24);
    private static final Ground GROUND = new Ground(1);

    @TempDir
    Path folder;

    /** How much a pixel differs from the one at a step from it. */
    private static double contrast(Frame frame, Rect area, int dx, int dy) {
        return IntStream.range(0, area.area())
                .map(i -> {
                    int x = area.x() + i % area.width();
                    int y = area.y() + i / area.width();
                    return Math.abs(frame.plane(0).get(x, y) - frame.plane(0).get(x + dx, y + dy));
                })
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1, auto", "40, auto", "40, kwok", "20, criminisi"})
    void shouldInpaintTextureOnceBeforeAFixedCamera(int frames, String method) {
        List<Frame> truth = GROUND.pan(FORMAT, frames, 0, 0);
        List<Frame> result = Removal.of(folder, truth, HOLE).run("--method " + method);
        assertThat(contrast(result.get(0), HOLE, 1, 1) / contrast(truth.get(0), HOLE, 1, 1))
                .isBetween(0.7, 1.4);
        Videos.assertSame(result, Collections.nCopies(frames, result.get(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"paving", "pole"})
    void shouldCarryLinesAndPatternsThroughAHoleThatNoFrameShows(String scene) {
        DoubleBinaryOperator paving = (x, y) -> (x + y / 3) % 14 < 2 || y % 9 < 2 ? 70 : 170;
        DoubleBinaryOperator pole = (x, y) -> Math.abs(x - 0.5 * y - 66) < 3 ? 40 : 120 + x / 4;
        Frame truth = Ground.draw(FORMAT, scene.equals("paving") ? paving : pole);

        Frame result = Removal.of(folder, List.of(truth, truth), HOLE).run("").get(0);

        assertThat(Videos.error(result, truth, 0, HOLE)).isLessThan(3);
    }

    @Test
    void shouldInpaintNoCombInInterlacedVideo() {
        VideoFormat format = new VideoFormat(
                192, 128, PixelLayout.YUV420, ColourTags.UNTAGGED, Rational.ONE, Scan.TOP_FIELD_FIRST, Timing.PICTURES);
        Frame result =
                Removal.of(folder, GROUND.pan(format, 3, 0, 0), HOLE).run("").get(2);
        assertThat(contrast(result, HOLE, 0, 1)).isLessThan(0.8 * contrast(result, HOLE, 0, 2));
    }

    @Test
    void shouldGiveTheFillTheChangingGrainOfItsSurroundings() {
        Random random = new Random(1);
        List<Frame> truth = IntStream.range(0, 30)
                .mapToObj(t -> Ground.draw(FORMAT, (x, y) -> GROUND.at(x / 8, y / 8) + 5 * random.nextGaussian()))
                .toList();
        List<Frame> result = Removal.of(folder, truth, HOLE).run("");
        assertThat(Videos.error(result.get(28), result.get(29), 0, HOLE)
                        / Videos.error(truth.get(28), truth.get(29), 0, HOLE))
                .isBetween(0.7, 1.25);
        assertThat(contrast(result.get(29), HOLE, 1, 0) / contrast(truth.get(29), HOLE, 1, 0))
                .isBetween(0.7, 1.25);
    }

    @Test
    void shouldBringInByDegreesWhatTheLookaheadReaches() {
        List<Frame> truth = GROUND.pan(FORMAT, 41, 0, 0);
        List<Frame> result = new Removal(folder, truth, t -> t < 40 ? List.of(HOLE) : List.of()).run("--lookahead 24");
        double whole = Videos.error(result.get(0), truth.get(0), 0, HOLE);
        assertThat(IntStream.range(1, 41)
                        .mapToDouble(t -> Videos.error(result.get(t), result.get(t - 1), 0, HOLE))
                        .max()
                        .orElseThrow())
                .isLessThan(whole / 4);
        assertThat(Videos.error(result.get(30), truth.get(30), 0, HOLE)).isLessThan(1);
    }

    @Test
    void shouldCopeWithAnySmallFrameAndHole() {
        Random random = new Random(9);
        for (int trial = 0; trial < 25; trial++) {
            VideoFormat format = Ground.format(random.nextInt(3, 70), random.nextInt(1, 50));
            Rect hole = new Rect(
                            random.nextInt(2, format.width()),
                            random.nextInt(format.height()),
                            random.nextInt(1, 60),
                            random.nextInt(1, 60))
                    .intersect(format.bounds());
            List<Frame> flat = Collections.nCopies(10, Ground.draw(format, (x, y) -> 77));
            Videos.assertSame(Removal.of(folder, flat, hole).run("--lookahead " + random.nextInt(4)), flat);
        }
    }
}
