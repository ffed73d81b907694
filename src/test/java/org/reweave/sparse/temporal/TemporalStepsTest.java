package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Share;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

/** Single steps of the temporal filter, whose faults the others hide in a whole run. */
class TemporalStepsTest {
    private static final VideoFormat FORMAT = Ground.format(256, 160).withSamples(PixelLayout.GREY, ColourTags.FULL);
    private static final Rect FRAME = FORMAT.bounds();
    private static final Ground GROUND = new Ground(1);

    private static Grid grid(DoubleBinaryOperator value) {
        Grid grid = new Grid(FRAME, 0);
        for (int i = 0; i < FRAME.area(); i++) {
            int y = i / FRAME.width();
            grid.values[i] = (float) value.applyAsDouble(i % FRAME.width(), y);
        }
        return grid;
    }

    private static Samples samples(DoubleBinaryOperator value, int number) {
        return SparseClip.of(Collections.nCopies(number + 1, Ground.draw(FORMAT, value)), PatternKind.LATTICE, 0.05)
                .frames()
                .get(number);
    }

    private static TrackedFrame track(MotionTracker tracker, Samples samples) {
        return tracker.track(
                samples, new TrackedFrame(FRAME, new Scales(Share.of(0.05).spacing(), Quality.LIVE)));
    }

    private static MotionTracker tracker() {
        return new MotionTracker(FORMAT, new Scales(Share.of(0.05).spacing(), Quality.LIVE));
    }

    @Test
    void shouldAlignSamplesToATenthOfAPixelPastAMovingObject() {
        DoubleBinaryOperator scene = (x, y) -> GROUND.at(x / 4, y / 4);
        SampleSet samples = new SampleSet(FRAME)
                .load(samples((x, y) -> x < 36 ? 255 : scene.applyAsDouble(x + 2.5, y - 1.5), 0), PixelLayout.GREY);
        SampleAligner aligner = new SampleAligner(FRAME);

        AffineMotion fit = AffineMotion.STILL;
        for (int step = 0; step < 5; step++) {
            fit = aligner.improve(fit, samples, grid(scene));
        }

        assertThat(fit.uAt(128, 80)).isCloseTo(2.5f, within(0.1f));
        assertThat(fit.vAt(128, 80)).isCloseTo(-1.5f, within(0.1f));
        assertThat(aligner.significance(fit, AffineMotion.STILL, samples, grid(scene)))
                .isGreaterThan(10);
    }

    @Test
    void shouldNotTakeOneRowsGainForEvidence() {
        ClusteredGains inOneRow = new ClusteredGains(FRAME);
        ClusteredGains spread = new ClusteredGains(FRAME);
        for (int i = 0; i < 400; i++) {
            inOneRow.add(i % 20 * 8, i / 20 * 8, i < 20 ? 1 : 0);
            spread.add(i % 20 * 8, i / 20 * 8, i % 21 == 0 ? 1 : 0);
        }

        assertThat(inOneRow.significance()).isLessThan(1.5);
        assertThat(spread.significance()).isGreaterThan(4);
    }

    @Test
    void shouldFindTwoMotionsInOneFrameAndThenACut() {
        MotionTracker tracker = tracker();
        List<TrackedFrame> frames = IntStream.range(0, 12)
                .mapToObj(t -> track(
                        tracker,
                        samples(
                                (x, y) ->
                                        y < 80 ? GROUND.at((x + 3 * t) / 2, y / 2) : GROUND.at((x - 2 * t) / 2, y / 2),
                                t)))
                .toList();
        BlockFlow flow = frames.get(11).backward.flow();

        assertThat(frames.subList(1, 12)).noneMatch(frame -> frame.followsCut);
        assertThat(flow.u.plane().cellMean(3, 0, 2, 3)).isCloseTo(3, within(0.4f));
        assertThat(flow.u.plane().cellMean(3, 3, 2, 2)).isCloseTo(-2, within(0.4f));
        assertThat(track(tracker, samples((x, y) -> new Ground(2).at(x / 4, y / 4), 12)).followsCut)
                .isTrue();
    }

    @Test
    void shouldBlurAsTheBinomialKernelDoesWithTheEdgeHeld() {
        Grid blurred = grid(GROUND::at);
        Grid given = grid(GROUND::at);

        new BinomialBlur().apply(1, blurred);

        for (int i = 0; i < FRAME.area(); i++) {
            float expected = 0;
            for (int tap = 0; tap < 9; tap++) {
                int dx = tap % 3 - 1;
                int dy = tap / 3 - 1;
                expected += (2 - dx * dx)
                        * (2 - dy * dy)
                        * given.values[given.indexOf(i % FRAME.width() + dx, i / FRAME.width() + dy)]
                        / 16;
            }
            assertThat(blurred.values[i]).isCloseTo(expected, within(1e-3f));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 25", "40, 95, 100"})
    void shouldSmoothADotUnlessManySamplesAgreeOnItAndKeepEdgesAndLines(int samples, float least, float most) {
        FloatPlane picture = grid((x, y) -> (x == 30 && y == 30) || x > 100 || y == 80 ? 100 : 0)
                .plane();

        new Despeckler().apply(picture, grid((x, y) -> samples).plane(), 1);

        assertThat(picture.get(30, 30)).isBetween(least, most);
        assertThat(new float[] {picture.get(101, 30), picture.get(30, 80)})
                .containsExactly(new float[] {100, 100}, within(0.1f));
    }

    @Test
    void shouldRenderAMosaicWithNoSeamBetweenTiles() {
        SampleSums sums = new SampleSums(FRAME, 0, 1);
        SampleBatch batch = new SampleBatch();
        // The samples repeat every 32 pixels, and so must the picture, wherever its tiles meet.
        for (int i = 0; i < FRAME.area(); i++) {
            SplittableRandom random = new SplittableRandom(i % 32 + i / FRAME.width() % 32 * 32);
            batch.count = 1;
            batch.xs[0] = Places.ofPixel(i % FRAME.width());
            batch.ys[0] = Places.ofPixel(i / FRAME.width());
            batch.colours[0] = random.nextInt(100, 130);
            batch.weights[0] = random.nextInt(SampleSums.ONE);
            sums.add(batch);
        }
        Frame picture = new Frame(FORMAT);

        try (Workers workers = new Workers(2)) {
            MosaicRenderer.render(sums, Ground.draw(FORMAT, (x, y) -> 110), 0, picture.plane(0), workers);
        }

        Videos.assertSame(
                List.of(picture.crop(new Rect(176, 80, 32, 32))), List.of(picture.crop(new Rect(48, 48, 32, 32))));
    }

    /** A patch of 16×16 samples, each so many pixels from the next, lies on an anchor that is 100 levels darker. */
    @ParameterizedTest
    @CsvSource({"10, 60, 63", "1, 158, 160"})
    void shouldShowAMosaicOnlyWhereItsSamplesAreDense(int spacing, int least, int most) {
        SampleSums sums = new SampleSums(FRAME, 0, 1);
        SampleBatch batch = new SampleBatch();
        batch.count = 16 * 16;
        Arrays.setAll(batch.xs, i -> Places.ofPixel(4 + i % 16 * spacing));
        Arrays.setAll(batch.ys, i -> Places.ofPixel(4 + i / 16 * spacing));
        Arrays.fill(batch.weights, SampleSums.ONE);
        Arrays.fill(batch.colours, 160);
        sums.add(batch);
        Plane picture = new Frame(FORMAT).plane(0);

        try (Workers workers = new Workers(1)) {
            MosaicRenderer.render(sums, Ground.draw(FORMAT, (x, y) -> 60), 0, picture, workers);
        }

        assertThat(picture.get(4 + 8 * spacing, 4 + 8 * spacing)).isBetween(least, most);
    }

    @Test
    void shouldJudgeASampleByTheOthersAlone() {
        SampleSums sums = new SampleSums(FRAME, 0, 1);
        SampleBatch batch = new SampleBatch();
        batch.count = 3;
        Arrays.fill(batch.xs, Places.ofPixel(20) + 70);
        Arrays.fill(batch.ys, Places.ofPixel(30) - 40);
        Arrays.fill(batch.weights, SampleSums.ONE);
        Arrays.fill(batch.colours, 100);
        batch.colours[2] = 130;
        sums.add(batch);

        sums.findErrorsWithout(batch, new LocalColours(FRAME, 0), 1e-3f, 1e-3f);

        assertThat(Arrays.copyOf(batch.values, 3)).containsExactly(new float[] {15 * 15, 15 * 15, 30 * 30}, within(8f));
    }

    /** The middle pixel is half way between the two sides, as a blur would leave it. */
    @ParameterizedTest
    @CsvSource({"1, 0", "0, 1", "1, 1", "1, -1"})
    void shouldInterpolateAlongAnEdge(int across, int down) {
        FloatPlane edge = new FloatPlane(9, 7);
        for (int i = 0; i < edge.size(); i++) {
            edge.data()[i] = across * (i % 9 - 4) + down * (i / 9 - 3) > 0 ? 220 : 20;
        }
        FloatPlane result = new FloatPlane().copyFrom(edge);
        result.data()[3 * 9 + 4] = 120;

        new EdgeInterpolator().apply(result);

        assertThat(result.get(4, 3)).isCloseTo(edge.get(4, 3), within(3f));
        assertThat(result.get(4, 0)).isEqualTo(edge.get(4, 0));
    }

    /** The ground's slope reaches about 25 levels a pixel, and places are kept to a sixteenth of one. */
    @ParameterizedTest
    @CsvSource({"3, -2, 0, 0, 1, 0", "2.3, -1.2, 0, 0, 1, 2", "0.5, 1.25, 0.01, -0.005, 1, 3", "3, -2, 0, 0, 0.25, 0.6"
    })
    void shouldBlendInWhatInterpolationGives(float u, float v, float zoom, float turn, float share, float mostError) {
        Plane mosaic = GROUND.view(FORMAT, 0, 0).plane(0);
        Frame frame = Ground.draw(FORMAT, (x, y) -> 60);
        Grid shares = new Grid(FRAME, 4);
        shares.plane().fill(share);

        try (Kernels kernels = new PlainKernels(1)) {
            MosaicBlender blender = new MosaicBlender(FORMAT, kernels);
            IntStream.range(0, frame.planeCount()).forEach(plane -> blender.load(plane, into -> into.copyFrom(mosaic)));
            blender.blend(new AffineMotion(u, zoom, turn, v, -turn, zoom), shares, frame);
        }

        for (int y = 0; y < FRAME.height(); y++) {
            for (int x = 0; x < FRAME.width(); x++) {
                float expected = mosaic.between(x + u + zoom * x + turn * y, y + v - turn * x + zoom * y);
                assertThat(frame.plane(0).getWorking(x, y))
                        .isCloseTo(Levels.mix(60, expected, share), within(mostError));
            }
        }
    }
}
