package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.Efan;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SampleStage;
import org.reweave.sparse.Share;
import org.reweave.sparse.SingleFrameFilter;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class TemporalFilterTest {
    private static final VideoFormat FORMAT = Ground.format(320, 200);
    private static final Rect MIDDLE = FORMAT.bounds().grow(-20);

    private static List<Frame> rebuild(
            List<Frame> truth, PatternKind kind, double keep, Function<Kernels, Rebuilder> filter) {
        VideoFormat format = truth.get(0).format();
        SamplePattern pattern = kind.create(format.bounds(), Share.of(keep), 7);
        List<Frame> result = new ArrayList<>();
        try (Kernels kernels = Devices.cpu(2)) {
            Rebuilder rebuilder = filter.apply(kernels);
            for (Frame frame : truth) {
                Samples samples = new Samples();
                SampleStage.sample(frame, pattern, result.size(), samples);
                rebuilder.take(samples);
                result.add(new Frame(format));
                rebuilder.draw(result.get(result.size() - 1));
            }
        }
        return result;
    }

    private static List<Frame> temporal(List<Frame> truth, PatternKind kind, double keep) {
        return rebuild(
                truth, kind, keep, kernels -> new TemporalFilter(truth.get(0).format(), Share.of(keep), kernels));
    }

    private static double efanError(Frame truth, double keep, Rect part) {
        List<Frame> result = rebuild(
                List.of(truth),
                PatternKind.LATTICE,
                keep,
                kernels -> new SingleFrameFilter(truth.format(), new Efan(kernels), kernels.workers()));
        return Videos.error(result.get(0), truth, 0, part);
    }

    @ParameterizedTest
    @CsvSource({"LATTICE, 0.01, 400", "RANDOM, 0.01, 400", "LATTICE, 0.2, 60"})
    void shouldMakeAStillSceneSharp(PatternKind kind, double keep, int frames) {
        Frame truth = new Ground(1).view(FORMAT, 0, 0);

        Frame last = temporal(Collections.nCopies(frames, truth), kind, keep).get(frames - 1);

        // The texture's own deviation is 28 levels.
        for (int plane = 0; plane < 3; plane++) {
            assertThat(Videos.error(last, truth, plane, FORMAT.bounds())).isLessThan(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.4", "-3, 0"})
    void shouldKeepAPanSharp(double dx, double dy) {
        List<Frame> truth = new Ground(2).pan(FORMAT, 60, dx, dy);
        Rect longInView = new Rect(120, 20, 100, 140);

        Frame last = temporal(truth, PatternKind.LATTICE, 0.03).get(59);

        assertThat(Videos.error(last, truth.get(59), 0, longInView))
                .isLessThan(0.5 * efanError(truth.get(59), 0.03, longInView));
    }

    /** Each frame has new texture, the same in all planes, so only the residual can make up for the memory. */
    @Test
    void shouldFollowDenseSamplesAsCloselyInEveryPlane() {
        VideoFormat format = FORMAT.withSamples(PixelLayout.RGB, ColourTags.FULL);
        List<Frame> truth = IntStream.range(0, 6)
                .mapToObj(seed -> new Ground(seed).view(format, 0, 0))
                .toList();

        Frame last = temporal(truth, PatternKind.LATTICE, 0.5).get(5);

        double[] errors = IntStream.range(0, 3)
                .mapToDouble(plane -> Videos.error(last, truth.get(5), plane, MIDDLE))
                .sorted()
                .toArray();
        assertThat(errors[2]).isLessThan(1.1 * errors[0]);
    }

    /** The long time scales rest during the zoom, and must start afresh after it. */
    @Test
    void shouldBecomeSharpAgainAfterAFastZoom() {
        Ground ground = new Ground(2);
        List<Frame> truth = new ArrayList<>(Collections.nCopies(30, ground.view(FORMAT, -160, -100)));
        for (int t = 1; t <= 40; t++) {
            double scale = Math.pow(0.985, t);
            truth.add(Ground.draw(FORMAT, (x, y) -> ground.at(scale * (x - 160), scale * (y - 100))));
        }
        Frame still = truth.get(69);
        truth.addAll(Collections.nCopies(150, still));
        List<Frame> result = temporal(truth, PatternKind.LATTICE, 0.02);
        double efan = efanError(still, 0.02, MIDDLE);
        assertThat(Videos.error(result.get(69), still, 0, MIDDLE)).isLessThan(efan);
        assertThat(Videos.error(result.get(219), still, 0, MIDDLE)).isLessThan(0.25 * efan);
    }

    /** Frames are then cut out at half size, and the pan takes them to the canvas's margin. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.02, 3", "1, 0, 0.05, -3", "2, 2, 0.015, 2"})
    void shouldBeatEfanUpToTheEdgesDuringAZoom(int chromaShiftX, int chromaShiftY, double keep, double pan) {
        VideoFormat format = Ground.format(221, 139)
                .withSamples(new PixelLayout(ColourModel.YUV, 8, chromaShiftX, chromaShiftY, false), ColourTags.FULL);
        Ground ground = new Ground(2);
        List<Frame> truth = new ArrayList<>();
        for (int t = 0; t < 40; t++) {
            double scale = Math.pow(0.98, t);
            double moved = pan * t;
            truth.add(Ground.draw(format, (x, y) -> ground.at(scale * (x + moved - 110), scale * (y + moved - 70))));
        }

        Frame last = temporal(truth, PatternKind.LATTICE, keep).get(39);

        assertThat(Videos.error(last, truth.get(39), 0, format.bounds()))
                .isLessThan(efanError(truth.get(39), keep, format.bounds()));
    }

    @Test
    void shouldHealACutWithinAFewFrames() {
        Frame after = new Ground(4).view(FORMAT, 0, 0);
        List<Frame> truth = new ArrayList<>(Collections.nCopies(100, new Ground(3).view(FORMAT, 0, 0)));
        truth.addAll(Collections.nCopies(4, after));

        Frame fourth = temporal(truth, PatternKind.LATTICE, 0.01).get(103);

        assertThat(Videos.error(fourth, after, 0, MIDDLE)).isLessThan(efanError(after, 0.01, MIDDLE));
    }

    @Test
    void shouldLeaveNoTrailBehindAMovingThing() {
        Frame ground = Ground.draw(FORMAT, (x, y) -> 200);
        List<Frame> truth = IntStream.range(0, 60)
                .mapToObj(t -> Videos.covered(ground, new Rect(4 * t, 70, 30, 60), 20))
                .toList();

        Plane last = temporal(truth, PatternKind.LATTICE, 0.01).get(59).plane(0);

        // The thing is 180 levels darker than the ground, and left these pixels at least ten frames ago.
        new Mask(320, 200)
                .add(new Rect(0, 60, 196, 80))
                .forEachRun((y, from, to) -> assertThat(IntStream.range(from, to)
                                .map(x -> last.get(x, y))
                                .min()
                                .orElseThrow())
                        .isGreaterThan(180));
    }

    @Test
    void shouldRebuildAFlatSceneOfAnySizeAndLayout() {
        Random random = new Random(5);
        List<PixelLayout> layouts = List.of(
                PixelLayout.GREY,
                PixelLayout.RGB,
                PixelLayout.YUV420,
                new PixelLayout(ColourModel.YUV, 8, 1, 0, false),
                new PixelLayout(ColourModel.YUV, 8, 2, 2, false));
        for (int trial = 0; trial < 40; trial++) {
            VideoFormat format = Ground.format(random.nextInt(1, 90), random.nextInt(1, 70))
                    .withSamples(layouts.get(trial % 5), ColourTags.FULL);
            List<Frame> flat = Collections.nCopies(5, Ground.draw(format, (x, y) -> 180));

            Videos.assertSame(
                    temporal(flat, PatternKind.values()[trial % 2], 0.001 * Math.pow(500, random.nextDouble())), flat);
        }
    }
}
