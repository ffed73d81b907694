package org.reweave.sparse.temporal;

import java.util.List;
import java.util.function.Supplier;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Levels;

/**
 * How far a span's detail is believed at each place: the least-squares factor by which that detail would best have
 * predicted the newest samples, before it had seen them.
 */
final class Trust {
    /** What is left of the evidence after a frame. */
    private static final float PERSISTENCE = 0.8f;

    /** Evidence is pooled over this σ, in cells. */
    private static final float POOLING = 1.1f;

    /** In levels². Larger misses count less than their square, so that one passer-by is soon forgotten. */
    private static final float LARGE_MISS = 200;

    /** Where there is neither detail nor miss, this much evidence in levels² speaks for this much trust. */
    private static final float QUIET_EVIDENCE = 10;

    private static final float QUIET_TRUST = 0.5f;

    /** How many times as fast a span forgets where it has no trust at all. */
    private static final float FASTEST_FORGETTING = 8;

    /**
     * The share of a span's own detail that counts against it until new samples bear it out. A lattice seldom comes
     * near its recent samples, so without this the dots that a passer-by leaves would never be put to the test.
     */
    private static final float UNPROVEN_SHARE = 0.08f;

    private final Span span;
    private final Blur blur;
    private final Grid agreement;
    private final Grid energy;
    private final Grid claims;
    private final Grid trust;
    private final Grid retention;
    private final FloatPlane pooled = new FloatPlane();

    Trust(Span span, Mosaic mosaic, Blur blur) {
        this.span = span;
        this.blur = blur;
        Supplier<Grid> grids = () -> new Grid(mosaic.canvas(), mosaic.coarsestShift(), mosaic.coarsestShift());
        agreement = grids.get();
        energy = grids.get();
        claims = grids.get();
        trust = grids.get();
        retention = grids.get();
    }

    /** From 0 to 1. */
    Grid grid() {
        return trust;
    }

    /** What must move with the camera. */
    List<Grid> grids() {
        return List.of(agreement, energy, claims, trust);
    }

    /** Weighs the span's sums against the picture of the shorter spans, on samples that neither has seen. */
    void judge(Spots spots, Grid shorter, Sums sums) {
        agreement.scale(PERSISTENCE);
        energy.scale(PERSISTENCE);
        for (int i = 0; i < spots.count; i++) {
            float x = spots.xs[i];
            float y = spots.ys[i];
            float base = shorter.at(x, y);
            float weight = sums.weights.at(x, y);
            float detail = (sums.values.at(x, y) - weight * base) / (weight + span.prior());
            float miss = spots.values[i] - base;
            float heed = 1 / (float) Math.sqrt(1 + (miss * miss + (miss - detail) * (miss - detail)) / LARGE_MISS);

            int cell = trust.cellAt(x, y);
            agreement.plane().data()[cell] += heed * detail * miss;
            energy.plane().data()[cell] += heed * detail * detail;
            claims.plane().data()[cell] += miss * miss;
        }
        float unproven = UNPROVEN_SHARE / span.frames();
        for (int i = 0; i < claims.plane().size(); i++) {
            energy.plane().data()[i] +=
                    unproven * claims.plane().data()[i] * (1 - trust.plane().data()[i]);
        }
        float[] taps = new Gaussian(POOLING).taps();
        blur.apply(agreement.plane(), taps, trust.plane());
        blur.apply(energy.plane(), taps, pooled);
        float[] factors = trust.plane().data();
        for (int i = 0; i < pooled.size(); i++) {
            factors[i] = Levels.clamp(
                    (factors[i] + QUIET_EVIDENCE * QUIET_TRUST) / (pooled.data()[i] + QUIET_EVIDENCE), 0, 1);
        }
    }

    /** Fading every frame would cost more than all else, so a span is faded about five times in its length. */
    int framesBetweenFades() {
        return Math.max(1, Math.round(span.frames() / 5));
    }

    /** Works out {@link #retention}. */
    void planFade() {
        float step = framesBetweenFades() / span.frames();
        for (int i = 0; i < trust.plane().size(); i++) {
            float doubt = 1 - trust.plane().data()[i];
            float rate = step * (1 + (span.isShortest() ? 0 : FASTEST_FORGETTING) * doubt * doubt);
            retention.plane().data()[i] = 1 / (1 + rate + rate * rate);
            claims.plane().data()[i] =
                    claims.plane().data()[i] * retention.plane().data()[i] + 1e-9f;
        }
    }

    /** What each place keeps of its sums at a fade. */
    Grid retention() {
        return retention;
    }
}
