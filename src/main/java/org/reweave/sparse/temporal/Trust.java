package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/**
 * How far a span's detail is believed at each place: the least-squares factor by which that detail would best have
 * predicted the newest samples, before it had seen them.
 */
final class Trust {
    /** What is left of the evidence after a frame. */
    private static final float PERSISTENCE = 0.8f;

    /** Evidence is pooled over this σ, in cells. */
    private static final float[] POOLING = new Gaussian(1.1f).taps();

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

    /** In a span's length. It works again at half as many. */
    private static final float MOST_RESAMPLINGS = 6;

    private final Span span;
    private final Blur blur;
    private final Grid agreement;
    private final Grid energy;
    private final Grid claims;
    private final Grid trust;
    private final Grid retention;
    private final FloatPlane pooled = new FloatPlane();
    private float[] bases = {};
    private float[] details = {};
    private boolean resting;

    Trust(Span span, Mosaic mosaic, Blur blur) {
        this.span = span;
        this.blur = blur;
        agreement = mosaic.coarsestGrid();
        energy = mosaic.coarsestGrid();
        claims = mosaic.coarsestGrid();
        trust = mosaic.coarsestGrid();
        retention = mosaic.coarsestGrid();
    }

    Span span() {
        return span;
    }

    boolean isResting() {
        return resting;
    }

    /**
     * Each resampling of the canvas blurs the sums. A span that lives through many knows no more than the shorter ones,
     * and rests.
     */
    void heed(float resamplingsAFrame) {
        boolean rested = resting;
        resting = span.mayRest() && resamplingsAFrame * span.frames() > MOST_RESAMPLINGS * (rested ? 0.5f : 1);
        if (resting && !rested) {
            grids().forEach(grid -> grid.plane().fill(0));
        }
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
        bases = Workspace.atLeast(bases, spots.count);
        details = Workspace.atLeast(details, spots.count);
        spots.read(shorter, bases);
        sums.details(spots, bases, span.prior(), details);
        agreement.scale(PERSISTENCE);
        energy.scale(PERSISTENCE);
        gatherEvidence(spots);
        doubtTheUnproven();
        blur.apply(agreement.plane(), POOLING, trust.plane());
        blur.apply(energy.plane(), POOLING, pooled);
        conclude();
    }

    private void gatherEvidence(Spots spots) {
        for (int i = 0; i < spots.count; i++) {
            float detail = details[i];
            float miss = spots.values[0][i] - bases[i];
            float heed =
                    1 / (float) Math.sqrt(1 + (miss * miss + (miss - detail) * (miss - detail)) * (1 / LARGE_MISS));
            int cell = spots.cells[i];
            agreement.plane().data()[cell] += heed * detail * miss;
            energy.plane().data()[cell] += heed * detail * detail;
            claims.plane().data()[cell] += miss * miss;
        }
    }

    private void doubtTheUnproven() {
        float unproven = UNPROVEN_SHARE / span.frames();
        float[] energies = energy.plane().data();
        float[] claimed = claims.plane().data();
        float[] factors = trust.plane().data();
        for (int i = 0; i < factors.length; i++) {
            energies[i] += unproven * claimed[i] * (1 - factors[i]);
        }
    }

    /** Math's own bounds are the ones that the JIT vectorises. */
    private void conclude() {
        float[] factors = trust.plane().data();
        float[] energies = pooled.data();
        for (int i = 0; i < factors.length; i++) {
            factors[i] = Math.max(
                    0, Math.min(1, (factors[i] + QUIET_EVIDENCE * QUIET_TRUST) / (energies[i] + QUIET_EVIDENCE)));
        }
    }

    /** Whether the sums are faded after so many frames of their scene. */
    boolean fadesAt(long frames) {
        return !resting && frames % framesBetweenFades() == 0;
    }

    /** Fading every frame would cost more than all else, so a span is faded about three times in its length. */
    private int framesBetweenFades() {
        return Math.max(1, Math.round(span.frames() / 3));
    }

    /** Works out {@link #retention}. */
    void planFade() {
        float step = framesBetweenFades() / span.frames();
        float haste = span.isShortest() ? 0 : FASTEST_FORGETTING;
        float[] factors = trust.plane().data();
        float[] kept = retention.plane().data();
        float[] claimed = claims.plane().data();
        for (int i = 0; i < factors.length; i++) {
            float doubt = 1 - factors[i];
            float rate = step * (1 + haste * doubt * doubt);
            kept[i] = 1 / (1 + rate + rate * rate);
            claimed[i] = claimed[i] * kept[i] + 1e-9f;
        }
    }

    /** What each place keeps of its sums at a fade. */
    Grid retention() {
        return retention;
    }
}
