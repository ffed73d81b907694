package org.reweave.mask.shadow;

import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;
import org.reweave.motion.FlowField;
import org.reweave.motion.GlobalMotionEstimator;
import org.reweave.motion.OpticalFlowEstimator;

/**
 * The frames around the current one: the background's flow between each two, and a sample of their pictures. For one
 * thread.
 */
final class SceneHistory {
    /** The pictures that are kept on each side of the current frame. */
    private static final int SAMPLES_A_SIDE = 6;

    /** The flow is found at half the miniature's size, so its nodes are this many cells apart. */
    static final int NODE = 2 * PatchFlow.SPACING;

    private final int span;
    private final int stride;
    private final OpticalFlowEstimator estimator;
    private final Pyramid pyramid;
    private final Step[] steps;
    private final FloatPlane[][] samples;
    private final FloatPlane ground = new FloatPlane();

    private FloatPlane before = new FloatPlane();
    private FloatPlane now = new FloatPlane();
    private long first;
    private long last = Long.MIN_VALUE;

    /** Receives a picture, and for each node of a window the place in it that shows the same. */
    interface Viewer {
        void view(boolean past, FloatPlane[] sample, FloatPlane x, FloatPlane y);
    }

    /** Between a frame and the one before. */
    private static final class Step {
        final FlowField backward = new FlowField();
        final FlowField forward = new FlowField();
        boolean cut;
    }

    /** It reaches {@code span} frames each way. */
    SceneHistory(int span, int channels, Kernels kernels) {
        this.span = span;
        stride = (span + SAMPLES_A_SIDE - 1) / SAMPLES_A_SIDE;
        estimator = new OpticalFlowEstimator(kernels);
        pyramid = kernels.pyramid();
        steps = Stream.generate(Step::new).limit(2L * span + 1).toArray(Step[]::new);
        samples = Stream.generate(() -> FloatPlane.several(channels))
                .limit(2 * SAMPLES_A_SIDE + 1)
                .toArray(FloatPlane[][]::new);
    }

    boolean has(long number) {
        return number <= last;
    }

    /** Frames come in order. After a gap, the earlier ones are forgotten. */
    void add(long number, ScenePicture picture, List<Caster> casters) {
        first = number == last + 1 ? first : number;
        last = number;
        // A shadow would drag the flow along, and it is not known yet.
        Mask footings = new Mask(picture.channels[0].width(), picture.channels[0].height());
        casters.forEach(caster -> footings.add(caster.footing()));
        FloatPlane spare = before;
        before = now;
        now = spare;
        pyramid.halve(ground.copyFrom(picture.channels[0]).fill(footings, Float.NaN), now);
        Step step = stepTo(number);
        step.cut = number == first;
        if (!step.cut) {
            step.backward.copyFrom(estimator.estimate(now, before, AffineMotion.STILL));
            step.cut = GlobalMotionEstimator.isCut(estimator.matches());
            step.forward.copyFrom(
                    estimator.estimate(before, now, estimator.dominantMotion().inverse()));
        }
        replace(number, picture);
    }

    /** Gives a frame another picture, if its picture is one of those kept. */
    void replace(long number, ScenePicture picture) {
        for (int c = 0; number % stride == 0 && c < picture.channels.length; c++) {
            sampleOf(number)[c].copyFrom(picture.channels[c]);
        }
    }

    /**
     * Shows each kept picture of a frame's shot: the past and then the future, nearest first. The window's nodes start
     * at its corner.
     */
    void align(long number, Rect window, Viewer viewer) {
        for (int direction = -1; direction <= 1; direction += 2) {
            FloatPlane x = new FloatPlane(window.width() / NODE + 2, window.height() / NODE + 2);
            FloatPlane y = new FloatPlane(x.width(), x.height());
            for (int node = 0; node < x.size(); node++) {
                x.data()[node] = window.x() + NODE * (node % x.width());
                y.data()[node] = window.y() + NODE * (node / x.width());
            }
            for (long other = number + direction;
                    Math.abs(other - number) <= span && other <= last;
                    other += direction) {
                Step step = stepTo(direction < 0 ? other + 1 : other);
                if (step.cut) {
                    break;
                }
                follow(direction < 0 ? step.backward : step.forward, x, y);
                if (other % stride == 0) {
                    viewer.view(direction < 0, sampleOf(other), x, y);
                }
            }
        }
    }

    private static void follow(FlowField flow, FloatPlane x, FloatPlane y) {
        float[] step = new float[2];
        for (int node = 0; node < x.size(); node++) {
            flow.readFromFirstNode(halved(x.data()[node]), halved(y.data()[node]), step);
            x.data()[node] += 2 * step[0];
            y.data()[node] += 2 * step[1];
        }
    }

    private static float halved(float place) {
        return (place - 0.5f) / 2 - FlowField.centre(0);
    }

    private Step stepTo(long number) {
        return steps[(int) (number % steps.length)];
    }

    private FloatPlane[] sampleOf(long number) {
        return samples[(int) (number / stride % samples.length)];
    }
}
