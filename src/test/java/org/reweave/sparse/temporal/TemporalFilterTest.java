package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.PatternKind;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class TemporalFilterTest {
    private static final VideoFormat FORMAT = Ground.format(320, 200);
    private static final Rect MIDDLE = FORMAT.bounds().grow(-20);

    private static List<Frame> temporal(List<Frame> truth, PatternKind kind, double keep, Quality quality) {
        return SparseClip.of(truth, kind, keep).temporal(quality);
    }

    private static double efanError(Frame truth, double keep, Rect part) {
        return Videos.error(
                SparseClip.of(List.of(truth), PatternKind.LATTICE, keep).efan().get(0), truth, 0, part);
    }

    /** The root of the mean square over all frames. */
    private static double error(List<Frame> result, List<Frame> truth, Rect part) {
        return Math.sqrt(IntStream.range(0, truth.size())
                .mapToDouble(t -> Math.pow(Videos.error(result.get(t), truth.get(t), 0, part), 2))
                .average()
                .orElseThrow());
    }

    /** Slanted bands with sharp edges, over a smooth texture. */
    private static Frame bands(VideoFormat format, int seed) {
        Ground ground = new Ground(seed);
        double angle = 0.4 + 1.1 * seed;
        return Ground.draw(
                format,
                (x, y) -> ground.at(x / 8, y / 8)
                        + 50 * Math.tanh(12 * Math.sin((x * Math.cos(angle) + y * Math.sin(angle)) / 17 + seed)));
    }

    @ParameterizedTest
    @CsvSource({
        "LATTICE, 0.01, 400, LIVE",
        "RANDOM, 0.01, 400, LIVE",
        "LATTICE, 0.2, 60, LIVE",
        "LATTICE, 0.01, 200, BALANCED",
        "RANDOM, 0.05, 100, BEST"
    })
    void shouldMakeAStillSceneSharp(PatternKind kind, double keep, int frames, Quality quality) {
        Frame truth = new Ground(1).view(FORMAT, 0, 0);

        Frame last = temporal(Collections.nCopies(frames, truth), kind, keep, quality)
                .get(frames - 1);

        // The texture's own deviation is 28 levels.
        for (int plane = 0; plane < 3; plane++) {
            assertThat(Videos.error(last, truth, plane, FORMAT.bounds())).isLessThan(2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BALANCED", "BEST"})
    void shouldMakeTheFirstSecondOfEachShotAsSharpAsTheRest(Quality quality) {
        List<Frame> truth = new ArrayList<>(Collections.nCopies(110, new Ground(1).view(FORMAT, 0, 0)));
        truth.addAll(Collections.nCopies(110, new Ground(3).view(FORMAT, 0, 0)));

        List<Frame> result = temporal(truth, PatternKind.LATTICE, 0.02, quality);

        for (int first : new int[] {0, 110}) {
            double start = error(result.subList(first, first + 25), truth.subList(first, first + 25), MIDDLE);
            double rest =
                    error(result.subList(first + 25, first + 110), truth.subList(first + 25, first + 110), MIDDLE);
            assertThat(start).isLessThan(rest + 1).isLessThan(0.2 * efanError(truth.get(first), 0.02, MIDDLE));
        }
    }

    /** The thing crosses a panning scene, so no one affine motion serves both. */
    @ParameterizedTest
    @CsvSource({"LIVE, 0.7", "BALANCED, 0.6", "BEST, 0.55"})
    void shouldSharpenAThingThatMovesByItself(Quality quality, double shareOfEfan) {
        Ground scene = new Ground(1);
        Ground thing = new Ground(2);
        List<Frame> truth = IntStream.range(0, 30)
                .mapToObj(t -> Ground.draw(
                        FORMAT,
                        (x, y) -> Math.hypot(x - 100 - 3.3 * t, y - 70 - 1.4 * t) < 60
                                ? thing.at(x - 3.3 * t, y - 1.4 * t)
                                : scene.at(x + 1.5 * t, y)))
                .toList();
        Rect onThing = Rect.around(166, 98, 32);

        Frame result = temporal(truth, PatternKind.LATTICE, 0.05, quality).get(20);

        assertThat(Videos.error(result, truth.get(20), 0, onThing))
                .isLessThan(shareOfEfan * efanError(truth.get(20), 0.05, onThing));
    }

    @ParameterizedTest
    @CsvSource({"LATTICE, 0.03", "RANDOM, 0.03", "LATTICE, 0.1"})
    void shouldFollowTheEdgesOfOnePicture(PatternKind kind, double keep) {
        List<Frame> truth = List.of(bands(FORMAT, 0));
        SparseClip clip = SparseClip.of(truth, kind, keep);

        assertThat(error(clip.temporal(Quality.BEST), truth, MIDDLE))
                .isLessThan(0.88 * error(clip.efan(), truth, MIDDLE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.005, 0.01, 0.03, 0.1, 0.25, 0.5})
    void shouldBeNoWorseThanEfanWhenEveryFrameIsACut(double keep) {
        List<Frame> truth =
                IntStream.range(0, 10).mapToObj(seed -> bands(FORMAT, seed)).toList();
        for (PatternKind kind : PatternKind.values()) {
            SparseClip clip = SparseClip.of(truth, kind, keep);
            double efan = error(clip.efan(), truth, FORMAT.bounds());
            for (Quality quality : Quality.values()) {
                assertThat(error(clip.temporal(quality), truth, FORMAT.bounds()))
                        .as("%s, %s", kind, quality)
                        .isLessThanOrEqualTo(efan);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05})
    void shouldLoseAtMostOneDecibelWithAFifthOfTheSamples(double keep) {
        List<Frame> truth = Videos.read(Path.of("demo-videos/town.truth.mp4"));
        SparseClip clip = SparseClip.of(truth, PatternKind.LATTICE, keep);

        List<Frame> whole = clip.temporal(Quality.LIVE);
        List<Frame> lossy = clip.losing(0.2).temporal(Quality.LIVE);

        Rect all = clip.format().bounds();
        double meanLoss = IntStream.range(0, truth.size())
                .mapToDouble(t -> 20
                        * Math.log10(Videos.error(lossy.get(t), truth.get(t), 0, all)
                                / Videos.error(whole.get(t), truth.get(t), 0, all)))
                .average()
                .orElseThrow();
        assertThat(meanLoss).isBetween(0.0, 1.0);
    }

    @Test
    void shouldGiveTheSameFramesOnAnyNumberOfThreads() {
        SparseClip clip =
                SparseClip.of(new Ground(2).pan(Ground.format(640, 400), 30, 0.7, 0.3), PatternKind.RANDOM, 0.04);

        Videos.assertSame(clip.temporal(Quality.BALANCED, 30, 4), clip.temporal(Quality.BALANCED, 30, 1));
    }

    /** As when a file is still being written. */
    @Test
    void shouldGoOnWhereTheLaterSamplesEndEarly() {
        Frame truth = new Ground(1).view(FORMAT, 0, 0);

        List<Frame> result = SparseClip.of(Collections.nCopies(70, truth), PatternKind.LATTICE, 0.05)
                .temporal(Quality.BALANCED, 25, 2);

        assertThat(result)
                .allMatch(frame -> Videos.error(frame, truth, 0, MIDDLE) < 0.3 * efanError(truth, 0.05, MIDDLE));
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.4", "-3, 0"})
    void shouldKeepAPanSharp(double dx, double dy) {
        List<Frame> truth = new Ground(2).pan(FORMAT, 60, dx, dy);
        Rect longInView = new Rect(120, 20, 100, 140);

        Frame last = temporal(truth, PatternKind.LATTICE, 0.03, Quality.LIVE).get(59);

        assertThat(Videos.error(last, truth.get(59), 0, longInView))
                .isLessThan(0.5 * efanError(truth.get(59), 0.03, longInView));
    }

    /** Each frame has new texture, the same in all planes, so its own samples are all there is. */
    @Test
    void shouldFollowDenseSamplesAsCloselyInEveryPlane() {
        VideoFormat format = FORMAT.withSamples(PixelLayout.RGB, ColourTags.FULL);
        List<Frame> truth = IntStream.range(0, 6)
                .mapToObj(seed -> new Ground(seed).view(format, 0, 0))
                .toList();

        Frame last = temporal(truth, PatternKind.LATTICE, 0.5, Quality.LIVE).get(5);

        double[] errors = IntStream.range(0, 3)
                .mapToDouble(plane -> Videos.error(last, truth.get(5), plane, MIDDLE))
                .sorted()
                .toArray();
        assertThat(errors[2]).isLessThan(1.1 * errors[0]);
    }

    /** A mosaic is of little use during the zoom, and must be again after it. */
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
        List<Frame> result = temporal(truth, PatternKind.LATTICE, 0.02, Quality.LIVE);
        double efan = efanError(still, 0.02, MIDDLE);
        assertThat(Videos.error(result.get(69), still, 0, MIDDLE)).isLessThan(efan);
        assertThat(Videos.error(result.get(219), still, 0, MIDDLE)).isLessThan(0.25 * efan);
    }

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

        Frame last = temporal(truth, PatternKind.LATTICE, keep, Quality.LIVE).get(39);

        assertThat(Videos.error(last, truth.get(39), 0, format.bounds()))
                .isLessThan(efanError(truth.get(39), keep, format.bounds()));
    }

    @Test
    void shouldHealACutWithinAFewFrames() {
        Frame after = new Ground(4).view(FORMAT, 0, 0);
        List<Frame> truth = new ArrayList<>(Collections.nCopies(100, new Ground(3).view(FORMAT, 0, 0)));
        truth.addAll(Collections.nCopies(4, after));

        Frame fourth = temporal(truth, PatternKind.LATTICE, 0.01, Quality.LIVE).get(103);

        assertThat(Videos.error(fourth, after, 0, MIDDLE)).isLessThan(efanError(after, 0.01, MIDDLE));
    }

    /** A dark thing, and one that differs from the ground in colour alone. */
    @ParameterizedTest
    @CsvSource({"0.005, 0", "0.01, 0", "0.03, 0", "0.1, 0", "0.25, 0", "0.01, 1", "0.1, 1"})
    void shouldLeaveNoDotsAndNoTrailBesideAMovingThing(double keep, int plane) {
        Frame ground = Ground.draw(FORMAT, (x, y) -> 200 + 15 * Math.sin(x / 9) * Math.sin(y / 11));
        List<Frame> truth = new ArrayList<>();
        for (int t = 0; t < 56; t++) {
            truth.add(ground.crop(FORMAT.bounds()));
            truth.get(t)
                    .plane(plane)
                    .view(ground.inPlane(plane, new Rect(4 * t, 70, 30, 60)))
                    .fill(20);
        }
        int margin = (int) (2 / Math.sqrt(keep)) + 4;

        for (Quality quality : Quality.values()) {
            List<Frame> result = temporal(truth, PatternKind.LATTICE, keep, quality);

            // The ground itself is never darker than 185, or 106 in the second plane.
            for (int t = 10; t < truth.size(); t += 3) {
                Plane drawn = result.get(t).plane(plane);
                Rect near = ground.inPlane(plane, new Rect(4 * t, 70, 30, 60).grow(margin));
                int darkest = IntStream.range(0, drawn.bounds().area())
                        .filter(i -> !near.contains(i % drawn.width(), i / drawn.width()))
                        .map(i -> drawn.get(i % drawn.width(), i / drawn.width()))
                        .min()
                        .orElseThrow();
                assertThat(darkest).as("%s, frame %d", quality, t).isGreaterThan((plane == 0 ? 185 : 106) - 10);
            }
        }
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
            List<Frame> flat = Collections.nCopies(9, Ground.draw(format, (x, y) -> 180));

            Videos.assertSame(
                    temporal(
                            flat,
                            PatternKind.values()[trial % 2],
                            0.001 * Math.pow(500, random.nextDouble()),
                            Quality.values()[trial % 3]),
                    flat);
        }
    }
}
