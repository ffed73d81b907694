package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/** One time scale's sums for some planes, which give one band of their detail. */
final class TimeScaleSums {
    /** A sample's weight where the next shorter scale has no confidence. It keeps moving objects out. */
    private static final float LEAST_WEIGHT = 0.2f;

    private final DetailConfidence confidence;
    private final Optional<DetailConfidence> before;
    private final SplatSums sums;
    private float[] weights = {};

    /** Whether the canvas has moved without the sums, while they were suspended. */
    private boolean stale;

    TimeScaleSums(DetailConfidence confidence, Optional<DetailConfidence> before, SplatSums sums) {
        this.confidence = confidence;
        this.before = before;
        this.sums = sums;
    }

    DetailConfidence confidence() {
        return confidence;
    }

    SplatSums sums() {
        return sums;
    }

    /** Adds the samples, after so many frames of their scene. */
    void accumulate(CanvasSamples points, long frames) {
        if (confidence.isSuspended()) {
            stale = true;
            return;
        }
        if (stale) {
            sums.grids().forEach(grid -> grid.plane().fill(0));
            stale = false;
        }
        if (confidence.fadesAt(frames)) {
            sums.fade(confidence.retention());
        }
        weights = Workspace.atLeast(weights, points.count);
        before.ifPresentOrElse(
                shorterConfidence -> weigh(points, shorterConfidence.grid()), () -> Arrays.fill(weights, 1));
        sums.add(points, points.values, weights);
    }

    private void weigh(CanvasSamples points, Grid shorterConfidence) {
        float[] confidences = shorterConfidence.plane().data();
        for (int i = 0; i < points.count; i++) {
            weights[i] = LEAST_WEIGHT + (1 - LEAST_WEIGHT) * confidences[points.cells[i]];
        }
    }

    /** What the first channel adds, at each sample, to a picture with the given values there. */
    void additions(CanvasSamples points, float[] bases, float[] into) {
        sums.details(points, bases, confidence.scale().prior(), into);
        float[] factors = confidence.grid().plane().data();
        for (int i = 0; i < points.count; i++) {
            into[i] *= factors[points.cells[i]];
        }
    }

    Refine.Evidence evidence(int channel) {
        return new Refine.Evidence(
                sums.values[channel],
                sums.weights,
                confidence.grid(),
                confidence.scale().prior());
    }
}
