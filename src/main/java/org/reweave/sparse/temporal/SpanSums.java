package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/** One span's sums for some planes: a layer of their picture. */
final class SpanSums {
    /** A sample's weight in a span where the span before has no trust, which keeps passers-by out of long memory. */
    private static final float LEAST_WEIGHT = 0.2f;

    private final Trust trust;
    private final Optional<Trust> before;
    private final Sums sums;
    private float[] weights = {};

    /** Whether the sums have missed the camera's moves while the span rested. */
    private boolean stale;

    SpanSums(Trust trust, Optional<Trust> before, Sums sums) {
        this.trust = trust;
        this.before = before;
        this.sums = sums;
    }

    Trust trust() {
        return trust;
    }

    Sums sums() {
        return sums;
    }

    /** Adds the spots, after so many frames of their scene. */
    void remember(Spots spots, long frames) {
        if (trust.isResting()) {
            stale = true;
            return;
        }
        if (stale) {
            sums.grids().forEach(grid -> grid.plane().fill(0));
            stale = false;
        }
        if (trust.fadesAt(frames)) {
            sums.fade(trust.retention());
        }
        weights = Workspace.atLeast(weights, spots.count);
        before.ifPresentOrElse(steadiness -> weigh(spots, steadiness.grid()), () -> Arrays.fill(weights, 1));
        sums.add(spots, spots.values, weights);
    }

    private void weigh(Spots spots, Grid steadiness) {
        float[] steady = steadiness.plane().data();
        for (int i = 0; i < spots.count; i++) {
            weights[i] = LEAST_WEIGHT + (1 - LEAST_WEIGHT) * steady[spots.cells[i]];
        }
    }

    /** What the first channel adds, at each spot, to a picture with the given values there. */
    void additions(Spots spots, float[] bases, float[] into) {
        sums.details(spots, bases, trust.span().prior(), into);
        float[] factors = trust.grid().plane().data();
        for (int i = 0; i < spots.count; i++) {
            into[i] *= factors[spots.cells[i]];
        }
    }

    Refine.Evidence evidence(int channel) {
        return new Refine.Evidence(
                sums.values[channel], sums.weights, trust.grid(), trust.span().prior());
    }
}
