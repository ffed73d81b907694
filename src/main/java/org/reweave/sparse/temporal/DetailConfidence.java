package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/**
 * The confidence in a time scale's detail at each place: the least-squares factor by which that detail would best have
 * predicted the newest samples, before it had seen them.
 */
final class DetailConfidence {
    /** What is left of the evidence after a frame. It sets how many samples a cell is judged by. */
    private static final float PERSISTENCE = 0.8f;

    /** Evidence is pooled over this σ, in cells. */
    private static final float[] POOLING = new Gaussian(1.1f).taps();

    /** In levels². Larger residuals count less than their square, so that one passer-by is soon forgotten. */
    private static final float LARGE_RESIDUAL = 200;

    /** Where there is neither detail nor residual, this much evidence in levels² speaks for this much confidence. */
    private static final float PRIOR_ENERGY = 10;

    private static final float PRIOR_CONFIDENCE = 0.5f;

    /** How many times as fast a time scale forgets where it has no confidence at all. */
    private static final float FASTEST_FORGETTING = 8;

    /**
     * The share of a time scale's own detail that counts against it until new samples bear it out. A lattice seldom
     * comes near its recent samples, so without this the dots that a passer-by leaves would never be put to the test.
     */
    private static final float UNTESTED_SHARE = 0.08f;

    /** Within a time scale's length. It is active again at half as many. */
    private static final float MOST_RESAMPLINGS = 6;

    /** Within a time scale's length. Fading in every frame would cost more than all else. */
    private static final float FADES = 3;

    private final TimeScale scale;
    private final Blur blur;
    private final Grid correlation;
    private final Grid energy;
    private final Grid residualEnergy;
    private final Grid confidence;
    private final Grid retention;
    private final FloatPlane pooled = new FloatPlane();
    private float[] bases = {};
    private float[] details = {};
    private boolean suspended;

    DetailConfidence(TimeScale scale, Mosaic mosaic, Blur blur) {
        this.scale = scale;
        this.blur = blur;
        correlation = mosaic.coarsestGrid();
        energy = mosaic.coarsestGrid();
        residualEnergy = mosaic.coarsestGrid();
        confidence = mosaic.coarsestGrid();
        retention = mosaic.coarsestGrid();
    }

    TimeScale scale() {
        return scale;
    }

    boolean isSuspended() {
        return suspended;
    }

    /**
     * Each resampling of the canvas blurs the sums. A time scale that lives through many knows no more than the shorter
     * ones, and is suspended.
     */
    void suspendIfBlurred(float resamplingsAFrame) {
        boolean wasSuspended = suspended;
        suspended = scale.mayBeSuspended()
                && resamplingsAFrame * scale.frames() > MOST_RESAMPLINGS * (wasSuspended ? 0.5f : 1);
        if (suspended && !wasSuspended) {
            grids().forEach(grid -> grid.plane().fill(0));
        }
    }

    /** From 0 to 1. */
    Grid grid() {
        return confidence;
    }

    /** What must move with the canvas. */
    List<Grid> grids() {
        return List.of(correlation, energy, residualEnergy, confidence);
    }

    /**
     * Weighs the time scale's sums against the picture of the shorter time scales, on samples that neither has seen.
     */
    void update(CanvasSamples points, Grid shorter, SplatSums sums) {
        bases = Workspace.atLeast(bases, points.count);
        details = Workspace.atLeast(details, points.count);
        points.read(shorter, bases);
        sums.details(points, bases, scale.prior(), details);
        correlation.scale(PERSISTENCE);
        energy.scale(PERSISTENCE);
        accumulate(points);
        penaliseUntestedDetail();
        blur.apply(correlation.plane(), POOLING, confidence.plane());
        blur.apply(energy.plane(), POOLING, pooled);
        solve();
    }

    private void accumulate(CanvasSamples points) {
        for (int i = 0; i < points.count; i++) {
            float detail = details[i];
            float residual = points.values[0][i] - bases[i];
            float weight = 1
                    / (float) Math.sqrt(1
                            + (residual * residual + (residual - detail) * (residual - detail)) * (1 / LARGE_RESIDUAL));
            int cell = points.cells[i];
            correlation.plane().data()[cell] += weight * detail * residual;
            energy.plane().data()[cell] += weight * detail * detail;
            residualEnergy.plane().data()[cell] += residual * residual;
        }
    }

    private void penaliseUntestedDetail() {
        float untested = UNTESTED_SHARE / scale.frames();
        float[] energies = energy.plane().data();
        float[] residualEnergies = residualEnergy.plane().data();
        float[] factors = confidence.plane().data();
        for (int i = 0; i < factors.length; i++) {
            energies[i] += untested * residualEnergies[i] * (1 - factors[i]);
        }
    }

    /** Math's own bounds are the ones that the JIT vectorises. */
    private void solve() {
        float[] factors = confidence.plane().data();
        float[] energies = pooled.data();
        for (int i = 0; i < factors.length; i++) {
            factors[i] = Math.max(
                    0, Math.min(1, (factors[i] + PRIOR_ENERGY * PRIOR_CONFIDENCE) / (energies[i] + PRIOR_ENERGY)));
        }
    }

    /** Whether the sums are faded after so many frames of their scene. */
    boolean fadesAt(long frames) {
        return !suspended && frames % framesBetweenFades() == 0;
    }

    private int framesBetweenFades() {
        return Math.max(1, Math.round(scale.frames() / FADES));
    }

    /** Works out {@link #retention}. */
    void planFade() {
        float step = framesBetweenFades() / scale.frames();
        float forgetting = scale.isShortest() ? 0 : FASTEST_FORGETTING;
        float[] factors = confidence.plane().data();
        float[] kept = retention.plane().data();
        float[] residualEnergies = residualEnergy.plane().data();
        for (int i = 0; i < factors.length; i++) {
            float uncertainty = 1 - factors[i];
            float rate = step * (1 + forgetting * uncertainty * uncertainty);
            kept[i] = 1 / (1 + rate + rate * rate);
            residualEnergies[i] = residualEnergies[i] * kept[i] + 1e-9f;
        }
    }

    /** What each place keeps of its sums at a fade. */
    Grid retention() {
        return retention;
    }
}
