package org.reweave.motion;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Dense flow between two pictures with NaN holes, coarse to fine, and completed across the holes. For one thread. */
public final class OpticalFlowEstimator {
    /** The coarsest level is at least this many pixels each way, which is two patches. */
    private static final int COARSEST_SIDE = 14;

    private static final int MOST_LEVELS = 5;

    /** In nodes. Wider steadies the flow on weak texture, and blurs it where one thing passes another. */
    private static final float[] POOLING = new Gaussian(1f).taps();

    /** The miss, in levels², that even a true match has from rounding and interpolation. */
    private static final float LEAST_MISS = 2;

    /** How firmly a node keeps to the picture's main motion, beside the pull of its matches. */
    private static final float PRIOR = 0.02f;

    private final Pyramid pyramid;
    private final PatchFlow patchFlow;
    private final HarmonicFill membrane;
    private final Blur blur;
    private final AffineFit affineFit = new AffineFit();
    private final FloatPlane[] firsts = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] seconds = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] pooled = FloatPlane.several(5);
    private final FloatPlane firstPart = new FloatPlane();
    private final FloatPlane secondPart = new FloatPlane();
    private final Matches matches = new Matches();
    private final Mask unmatched = new Mask();
    private final FlowField flow = new FlowField();
    private final FlowField guess = new FlowField();
    private AffineMotion main = AffineMotion.STILL;

    public OpticalFlowEstimator(Kernels kernels) {
        pyramid = kernels.pyramid();
        patchFlow = kernels.patchFlow();
        membrane = kernels.harmonicFill();
        blur = kernels.blur();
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
        int top = buildPyramids(from, to);
        main = expected.finer(-top);
        flow.reshapeFor(firsts[top]).u().fill(0);
        flow.v().fill(0);
        for (int level = top; level > 0; level--) {
            guessFromCoarser(firsts[level], 0, 0);
            refine(firsts[level], seconds[level]);
            main = main.finer(1);
        }
        // The second picture's part lies where the main motion leads.
        int dx = offset(
                main.uAt(part.x() + part.width() / 2f, part.y() + part.height() / 2f),
                part.x(),
                to.width() - part.right());
        int dy = offset(
                main.vAt(part.x() + part.width() / 2f, part.y() + part.height() / 2f),
                part.y(),
                to.height() - part.bottom());
        main = main.between(part.x(), part.y(), dx, dy);
        guessFromCoarser(firstPart.crop(from, part), part.x() / PatchFlow.SPACING, part.y() / PatchFlow.SPACING);
        refine(firstPart, secondPart.crop(to, part.shift(dx, dy)));
        main = main.plus(AffineMotion.shift(dx, dy), 1);
        flow.add(main, 1);
        return flow;
    }

    private static int offset(float motion, int roomBefore, int roomAfter) {
        return Math.round(Levels.clamp(motion, -roomBefore, roomAfter));
    }

    /** The last estimate's matches at full size. */
    public Matches matches() {
        return matches;
    }

    /** The affine motion that most of the last estimate's matches share. */
    public AffineMotion mainMotion() {
        return main;
    }

    private int buildPyramids(FloatPlane from, FloatPlane to) {
        firsts[0] = from;
        seconds[0] = to;
        int top = 0;
        for (;
                top + 1 < MOST_LEVELS && Math.min(firsts[top].width(), firsts[top].height()) >= 2 * COARSEST_SIDE;
                top++) {
            pyramid.halve(firsts[top], firsts[top + 1]);
            pyramid.halve(seconds[top], seconds[top + 1]);
        }
        return top;
    }

    /** What is pooled and completed is the flow less its main motion, so that a zoom goes on evenly across a hole. */
    private void refine(FloatPlane from, FloatPlane to) {
        patchFlow.match(from, to, guess.u(), guess.v(), matches);
        main = affineFit.of(matches, main);
        flow.reshapeFor(from);
        weighMatches();
        for (FloatPlane plane : pooled) {
            blur.apply(plane, POOLING, plane);
        }
        solvePooled();
        membrane.fill(unmatched, flow.u(), flow.v());
    }

    /** A match holds its node only across its patch's edges, and only as well as it fits. */
    private void weighMatches() {
        int width = flow.u().width();
        unmatched.reset(width, flow.u().height());
        for (FloatPlane plane : pooled) {
            plane.reshape(width, unmatched.height()).fill(0);
        }
        for (int y = 0; y < unmatched.height(); y++) {
            for (int x = 0, node = y * width; x < width; x++, node++) {
                if (!matches.has(node)) {
                    unmatched.data()[node] = 1;
                    continue;
                }
                float du = matches.u().data()[node] - main.uAt(FlowField.centre(x), FlowField.centre(y));
                float dv = matches.v().data()[node] - main.vAt(FlowField.centre(x), FlowField.centre(y));
                float trust = 1 / (matches.warpError().data()[node] + LEAST_MISS);
                float xx = trust * matches.xx().data()[node];
                float xy = trust * matches.xy().data()[node];
                float yy = trust * matches.yy().data()[node];
                pooled[0].data()[node] = xx;
                pooled[1].data()[node] = xy;
                pooled[2].data()[node] = yy;
                pooled[3].data()[node] = xx * du + xy * dv;
                pooled[4].data()[node] = xy * du + yy * dv;
            }
        }
    }

    private void solvePooled() {
        for (int node = 0; node < unmatched.size(); node++) {
            float xx = pooled[0].data()[node] + PRIOR;
            float xy = pooled[1].data()[node];
            float yy = pooled[2].data()[node] + PRIOR;
            float inverse = 1 / (xx * yy - xy * xy);
            flow.u().data()[node] =
                    (yy * pooled[3].data()[node] - xy * pooled[4].data()[node]) * inverse;
            flow.v().data()[node] =
                    (xx * pooled[4].data()[node] - xy * pooled[3].data()[node]) * inverse;
        }
    }

    /** Each node starts from the one above it, carried on by the main motion's slope. */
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
        guess.add(main, 1);
    }
}
