package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.Layer;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.MotionStage;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Removal;
import org.reweave.testing.Videos;

/** Single steps of the fill, whose faults the others hide in a whole run. */
class FillStepsTest {
    private static final VideoFormat FORMAT = Ground.format(128, 96);
    private static final Rect HOLE = new Rect(46, 38, 20, 20);

    @AutoClose
    private final Kernels kernels = Devices.cpu(1);

    private final Smoother smoother = new Smoother(kernels);

    @TempDir
    Path folder;

    private MaskedPicture masked(DoubleBinaryOperator luma) {
        Slot slot = new Slot(FORMAT);
        slot.frame().copyFrom(Ground.draw(FORMAT, luma));
        slot.hole().add(HOLE);
        new MotionStage(FORMAT, kernels, MotionStage.Directions.BACKWARD, 96).process(FrameWindow.of(slot));
        return PictureStructure.FRAME.in(slot);
    }

    private static HoleWindow windowOf(MaskedPicture masked) {
        HoleWindow window = new HoleWindow();
        window.draw(masked, masked.regions().get(0));
        return window;
    }

    @Test
    void shouldNotDarkenAPlanesEdgesByBlurring() {
        FloatPlane blurred = new FloatPlane();

        smoother.blurFinely(new FloatPlane(30, 20).fill(100), blurred);

        for (int i = 0; i < blurred.size(); i++) {
            assertThat(blurred.data()[i]).isCloseTo(100, within(0.01f));
        }
    }

    /** The guard band of 3 and two chroma samples make 39 to 73 across and 31 to 65 down, and then whole cells of 8. */
    @Test
    void shouldLeaveRoomForTheBoundaryInAWindowButNoneForABlackBar() {
        assertThat(windowOf(masked((x, y) -> 120)).window()).isEqualTo(Rect.between(32, 24, 80, 72));
        assertThat(windowOf(masked((x, y) -> y < 40 || y >= 88 ? 16 : 120))
                        .window()
                        .y())
                .isEqualTo(40);
    }

    private static void fill(FillCandidate candidate, Rect window, float level, float uncertainty) {
        candidate.clear(window);
        IntStream.range(0, window.area()).forEach(i -> candidate.found(i, uncertainty / 2, uncertainty / 2, 1));
        List.of(candidate.planes.overwrite()).forEach(plane -> plane.fill(level));
    }

    private CandidateFusion holeFill(float pastUncertainty, float futureUncertainty) {
        MaskedPicture masked = masked((x, y) -> 120);
        FutureCandidates.Hole hole = new FutureCandidates.Hole(
                windowOf(masked),
                new FillCandidate(FORMAT.layout(), Layer.BACK),
                new FillCandidate(FORMAT.layout(), Layer.FRONT));
        CandidateFusion fill = new CandidateFusion(FORMAT, kernels.device(), smoother);
        fill.begin(masked, hole);
        fill(fill.past, fill.context.window(), 100, pastUncertainty);
        fill(hole.future(), fill.context.window(), 200, futureUncertainty);
        fill.context.chooseBoundary(fill.past, hole.future());
        fill.context.fillHarmonically();
        return fill;
    }

    private static float inMiddle(CandidateFusion fill, FloatPlane plane) {
        return plane.get(
                56 - fill.context.window().x(), 48 - fill.context.window().y());
    }

    /** The future's share is 1 / (1 + r²), where r is the ratio of the uncertainties, each with 0.1 added. */
    @ParameterizedTest
    @CsvSource({"0, 0, 150", "0.1, 0.3, 120", "2.9, 0.9, 190"})
    void shouldWeighPastAndFutureByTheirUncertainty(float past, float future, float expected) {
        CandidateFusion fill = holeFill(past, future);

        fill.findUnseen();
        fill.fuse();

        assertThat(inMiddle(fill, fill.past.planes.change()[0])).isCloseTo(expected, within(0.1f));
    }

    @Test
    void shouldKeepACandidatesDetailAndTakeItsLevelFromTheBoundary() {
        CandidateFusion fill = holeFill(0, 0);
        Rect window = fill.context.window();
        fill(fill.past, window, 118, 0);
        fill.past.planes.change()[0].set(56 - window.x(), 48 - window.y(), 118 + 30);

        new PoissonBlender(FORMAT.layout(), kernels).blendAndFade(fill.context, fill.past);

        assertThat(inMiddle(fill, fill.past.planes.change()[0])).isCloseTo(120 + 30, within(0.1f));
    }

    /** Of the 20 levels by which it differs, 1 / (1 + times³) is kept. */
    @ParameterizedTest
    @CsvSource({"0, 100", "1, 110", "3, 119.286"})
    void shouldFadeToTheHarmonicFillAsUncertaintyPassesItsOwn(float times, float expected) {
        CandidateFusion fill = holeFill(0, 0);
        float[] harmonic = fill.context.prior.doubt.read().uncertainty().data();
        IntStream.range(0, fill.context.window().area()).forEach(i -> fill.past.found(i, 0, times * harmonic[i], 1));

        new UncertaintyFade(smoother).apply(fill.context, fill.past);

        assertThat(inMiddle(fill, fill.past.planes.change()[0])).isCloseTo(expected, within(0.1f));
    }

    @Test
    void shouldCountAnUnseenPixelAsDegradedUntilItIsInpainted() {
        CandidateFusion fill = holeFill(FillCandidate.MISSING, FillCandidate.MISSING);
        fill.findUnseen();
        assertThat(fill.unseen.read().count()).isEqualTo(HOLE.area());

        fill.findUnseen();
        assertThat(fill.unseen.read().count()).isZero();

        fill.findUnseenAndDegraded();
        assertThat(fill.unseen.read().count()).isEqualTo(HOLE.area());
    }

    @ParameterizedTest
    @CsvSource({"true, black frames: 1", "false, ''"})
    void shouldWarnOfBlackFramesOnlyIfThereAreAny(boolean full, String warning) {
        Frame white = Ground.draw(FORMAT, (x, y) -> 235);
        Frame box = Videos.covered(Ground.draw(FORMAT, (x, y) -> 16), HOLE, 235);

        String err = Outcome.reweave(
                        "remove",
                        Videos.write(folder.resolve("in.y4m"), Collections.nCopies(3, white)),
                        "--mask",
                        Videos.write(folder.resolve("masks.y4m"), List.of(full ? white : box, box, box)),
                        "--lookahead 0 -o",
                        folder.resolve("out.y4m"))
                .succeeded()
                .err();

        assertThat(err).contains(warning);
        assertThat(err.contains("black frames")).isEqualTo(full);
    }

    /** New grain of deviation 5 must replace the old, and not add to it. */
    @Test
    void shouldMatchTheGrainOfAFlatSceneClosely() {
        Random random = new Random(1);
        List<Frame> truth = IntStream.range(0, 8)
                .mapToObj(t -> Ground.draw(FORMAT, (x, y) -> 120 + 5 * random.nextGaussian()))
                .toList();
        Rect large = HOLE.grow(10);

        Frame last = new Removal(folder, truth, t -> t < 2 ? List.of() : List.of(large))
                .run("--lookahead 0")
                .get(7);

        assertThat(Videos.error(last, Ground.draw(FORMAT, (x, y) -> 120), 0, large))
                .isBetween(4.2, 5.5);
    }
}
