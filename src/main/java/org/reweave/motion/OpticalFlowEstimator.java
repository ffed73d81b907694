package org.reweave.motion;

import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * Dense optical flow between two pictures with NaN holes, coarse to fine: each level matches patches with {@link
 * PatchFlow}, fits their dominant motion, and completes the flow. For one thread.
 */
public final class OpticalFlowEstimator {
    /** The coarsest level is at least this many pixels each way, which is two patches. */
    private static final int COARSEST_SIDE = 14;

    /** Each further level doubles the fastest motion that is found. */
    private static final int MOST_LEVELS = 5;

    private final ComputeDevice device;
    private final Pyramid pyramid;
    private final PatchFlow patchFlow;
    private final FlowCompletion completion;
    private final AffineFit affineFit = new AffineFit();
    private final FloatPlane[] firsts = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] seconds = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane firstPart = new FloatPlane();
    private final FloatPlane secondPart = new FloatPlane();
    private final Matches matches = new Matches();
    private final FlowField flow = new FlowField();
    private final FlowField guess = new FlowField();
    private final FlowShaders shaders = new FlowShaders(matches, flow);
    private AffineMotion dominant = AffineMotion.STILL;

    public OpticalFlowEstimator(Kernels kernels) {
        device = kernels.device();
        pyramid = kernels.pyramid();
        patchFlow = kernels.patchFlow();
        completion = new FlowCompletion(kernels);
    }

    /** The pictures have one size. The expected motion starts the search, and stands where nothing can be matched. */
    public FlowField estimate(FloatPlane from, FloatPlane to, AffineMotion expected) {
        return estimate(from, to, expected, Rect.ofSize(from.width(), from.height()));
    }

    /**
     * The flow of a part alone, whose corner is that of a node's square. The rest serves the coarse levels, which need
     * room to find fast motion, and cost little.
     */
    FlowField estimate(FloatPlane from, FloatPlane to, AffineMotion expected, Rect part) {
        int top = coarserLevels(from);
        device.runAlone(
                () -> finish(searchLevels(from, to, expected, part, top)),
                launcher -> finish(shaders.estimate(launcher, from, to, expected, part, top)));
        return flow;
    }

    private PartMotion searchLevels(FloatPlane from, FloatPlane to, AffineMotion expected, Rect part, int top) {
        buildPyramids(from, to, top);
        dominant = expected.finer(-top);
        flow.reshapeFor(firsts[top]).u().fill(0);
        flow.v().fill(0);
        for (int level = top; level > 0; level--) {
            guessFromCoarser(firsts[level], 0, 0);
            refine(firsts[level], seconds[level]);
            dominant = dominant.finer(1);
        }
        // The second picture's part lies where the dominant motion leads.
        int dx = offset(
                dominant.uAt(part.x() + part.width() / 2f, part.y() + part.height() / 2f),
                part.x(),
                to.width() - part.right());
        int dy = offset(
                dominant.vAt(part.x() + part.width() / 2f, part.y() + part.height() / 2f),
                part.y(),
                to.height() - part.bottom());
        dominant = dominant.between(part.x(), part.y(), dx, dy);
        guessFromCoarser(firstPart.crop(from, part), part.x() / PatchFlow.SPACING, part.y() / PatchFlow.SPACING);
        refine(firstPart, secondPart.crop(to, part.shift(dx, dy)));
        return new PartMotion(dominant, dx, dy);
    }

    /** Turns the matches and the rest of the flow between two parts into whole motions between the pictures. */
    private void finish(PartMotion motion) {
        AffineMotion further = AffineMotion.shift(motion.dx(), motion.dy());
        dominant = motion.between().plus(further, 1);
        flow.add(dominant, 1);
        new FlowField(matches.u(), matches.v()).add(further, 1);
    }

    private static int offset(float motion, int roomBefore, int roomAfter) {
        return Math.round(Levels.clamp(motion, -roomBefore, roomAfter));
    }

    /** The last estimate's matches at full size. */
    public Matches matches() {
        return matches;
    }

    /** The affine motion that most of the last estimate's matches share. */
    public AffineMotion dominantMotion() {
        return dominant;
    }

    private static int coarserLevels(FloatPlane picture) {
        int top = 0;
        while (top + 1 < MOST_LEVELS && Math.min(picture.width(), picture.height()) >> top >= 2 * COARSEST_SIDE) {
            top++;
        }
        return top;
    }

    private void buildPyramids(FloatPlane from, FloatPlane to, int top) {
        firsts[0] = from;
        seconds[0] = to;
        for (int level = 0; level < top; level++) {
            pyramid.halve(firsts[level], firsts[level + 1]);
            pyramid.halve(seconds[level], seconds[level + 1]);
        }
    }

    private void refine(FloatPlane from, FloatPlane to) {
        patchFlow.match(from, to, guess.u(), guess.v(), matches);
        dominant = affineFit.of(matches, dominant);
        completion.complete(matches, dominant, flow.reshapeFor(from));
    }

    /** Each node starts from the dominant motion, plus the rest of the flow at the node above it. */
    private void guessFromCoarser(FloatPlane picture, int firstColumn, int firstRow) {
        guess.reshapeFor(picture);
        for (int y = 0; y < guess.u().height(); y++) {
            int above = Math.min((firstRow + y) >> 1, flow.u().height() - 1);
            for (int x = 0; x < guess.u().width(); x++) {
                int beside = Math.min((firstColumn + x) >> 1, flow.u().width() - 1);
                guess.u().set(x, y, 2 * flow.u().get(beside, above));
                guess.v().set(x, y, 2 * flow.v().get(beside, above));
            }
        }
        guess.add(dominant, 1);
    }
}
