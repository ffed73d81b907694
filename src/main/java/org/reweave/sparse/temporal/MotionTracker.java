package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/**
 * Finds each frame's motion to the one before, and cuts. Each block starts from the best of three flows: its own last
 * one, the camera's, and one from a pyramid. That is then fitted to the samples. For one thread at a time.
 */
final class MotionTracker {
    /** Standard errors by which the camera's motion must beat standing still: to start, and to go on. */
    private static final float TO_START = 4;

    private static final float TO_GO_ON = 1;

    /** In levels for each sample. The camera's motion is the least noisy, and the pyramid's the most. */
    private static final float GLOBAL_ADVANTAGE = 0.4f;

    private static final float PYRAMID_HANDICAP = 0.8f;

    /** For a difference of one spacing. */
    private static final float SMOOTHNESS = 40;

    private static final float INERTIA = 3;

    private static final int STEPS = 2;

    /** A frame's mean prediction error tells a cut from here on, or from the lower value if it has tripled. */
    private static final float CUT_ERROR = 3;

    private static final float SUDDEN_CUT_ERROR = 1.3f;

    private final VideoFormat format;
    private final float samplesABlock;
    private final LocalMoments moments;
    private final Grid own;
    private final RecursivePicture prediction;
    private final SampleAligner aligner;
    private final PyramidFlow pyramid;
    private final FlowCandidates candidates;
    private final FlowSolver solver;
    private final PredictionErrors errors;

    private final BlockFlow last;
    private final BlockFlow carried;
    private final BlockFlow global;
    private final BlockFlow coarse;
    private final int[] blocks;

    private AffineMotion velocity = AffineMotion.STILL;
    private float lastError;
    private boolean started;

    MotionTracker(VideoFormat format, Scales scales) {
        this.format = format;
        Rect frame = format.bounds();
        int shift = scales.blockShift();
        float spacing = scales.inCells(1, shift);
        samplesABlock = 1 / (spacing * spacing);
        moments = new LocalMoments(format, scales);
        own = new Grid(frame, scales.colourShift());
        prediction = new RecursivePicture(frame, scales);
        aligner = new SampleAligner(frame);
        pyramid = new PyramidFlow(frame, shift - 1);
        candidates = new FlowCandidates(frame, shift);
        float area = scales.spacing() * scales.spacing();
        solver = new FlowSolver(frame, shift, new FlowSolver.Weights(SMOOTHNESS / area, INERTIA / area));
        errors = new PredictionErrors(frame, scales);
        last = new BlockFlow(frame, shift);
        carried = new BlockFlow(frame, shift);
        global = new BlockFlow(frame, shift);
        coarse = new BlockFlow(frame, shift);
        blocks = new int[last.blocks()];
    }

    /** Returns the frame that it was given to fill. */
    TrackedFrame track(Samples samples, TrackedFrame into) {
        into.handles.overwrite();
        moments.measure(into.samples.load(samples, format.layout()), into.colours, own);
        pyramid.advance(own);
        into.followsCut = !started || !follow(into);
        started = true;
        if (into.followsCut) {
            prediction.restart(own, into.samples);
            velocity = AffineMotion.STILL;
            last.clear();
            lastError = Float.POSITIVE_INFINITY;
        } else {
            prediction.advance(into, own);
        }
        return into;
    }

    /** Returns false at a cut. */
    private boolean follow(TrackedFrame frame) {
        frame.globalMotion = globalMotionOf(frame.samples);
        findFlow(frame.samples, frame.globalMotion, frame.backward.flow());
        velocity = frame.globalMotion;
        last.copyFrom(frame.backward.flow());
        float error = errors.measure(frame, prediction.grid(), own);
        boolean cut = error > CUT_ERROR || (error > SUDDEN_CUT_ERROR && error > 3 * lastError);
        lastError = error;

        frame.fromPrevious.invert(frame.backward, blocks);
        return !cut;
    }

    private AffineMotion globalMotionOf(SampleSet samples) {
        Grid sharpest = prediction.grid();
        AffineMotion rough = velocity;
        for (Grid picture : pyramid.previous()) {
            rough = aligner.improve(rough, samples, picture);
        }
        AffineMotion fit = aligner.significance(rough, velocity, samples, sharpest) > 0 ? rough : velocity;
        for (int step = 0; step < STEPS; step++) {
            fit = aligner.improve(fit, samples, sharpest);
        }
        fit = lengthened(fit, samples);
        double needed = velocity.equals(AffineMotion.STILL) ? TO_START : TO_GO_ON;

        return aligner.significance(fit, AffineMotion.STILL, samples, sharpest) > needed ? fit : AffineMotion.STILL;
    }

    /** Aliasing steepens a picture's slopes, so that steps fall short. The change is doubled while that fits better. */
    private AffineMotion lengthened(AffineMotion fit, SampleSet samples) {
        AffineMotion best = fit;
        for (int step = 0; step < STEPS; step++) {
            AffineMotion further = best.plus(best.plus(velocity, -1), 1);
            if (aligner.significance(further, best, samples, prediction.grid()) <= 0) {
                break;
            }
            best = further;
        }
        return best;
    }

    private void findFlow(SampleSet samples, AffineMotion camera, BlockFlow flow) {
        last.findTargets(1, blocks);
        carried.pick(last, blocks, 1);
        carried.add(camera.plus(velocity, -1));
        global.clear().add(camera);
        pyramid.estimate(camera, coarse);
        candidates.choose(
                List.of(
                        new FlowCandidates.Candidate(carried, 0),
                        new FlowCandidates.Candidate(global, -GLOBAL_ADVANTAGE * samplesABlock),
                        new FlowCandidates.Candidate(coarse, PYRAMID_HANDICAP * samplesABlock)),
                samples,
                prediction.grid(),
                flow);
        for (int step = 0; step < STEPS; step++) {
            solver.step(samples, prediction.grid(), flow);
        }
    }
}
