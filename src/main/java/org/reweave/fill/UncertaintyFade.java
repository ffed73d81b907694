package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;

/**
 * Fades a candidate towards the harmonic fill as its uncertainty grows, low frequencies first. This removes what was
 * propagated along wrong flow, or from an unmasked occluder. For one thread.
 */
final class UncertaintyFade {
    /** A pixel is half faded when its uncertainty is this many times the harmonic fill's. */
    private static final float HALF_FADED = 1.2f;

    /** Fine detail in the wrong place is still better than a smear, so it fades this much later. */
    private static final float DETAIL_TOLERANCE = 5;

    /** A candidate that keeps more than this share everywhere would not visibly change. */
    private static final float UNFADED = 0.99f;

    private final Smoother smoother;
    private final FloatPlane lowPass = new FloatPlane();
    private final FloatPlane lowPassKept = new FloatPlane();
    private final FloatPlane detailKept = new FloatPlane();

    UncertaintyFade(Smoother smoother) {
        this.smoother = smoother;
    }

    void apply(HoleContext context, FillCandidate candidate) {
        if (weigh(context, candidate)) {
            for (int p = 0; p < candidate.planes.length; p++) {
                fade(context, candidate, p);
            }
        }
    }

    /**
     * Only the uncertainty that was added since the reference frame counts, so the result does not depend on how often
     * one is kept. Returns whether anything is to be faded.
     */
    private boolean weigh(HoleContext context, FillCandidate candidate) {
        float[] lowPasses = lowPassKept
                .reshape(candidate.uncertainty.width(), candidate.uncertainty.height())
                .fill(1)
                .data();
        float[] details = detailKept
                .reshape(lowPassKept.width(), lowPassKept.height())
                .fill(1)
                .data();
        float[] uncertainty = candidate.uncertainty.data();
        float[] least = {1};
        context.unknownRuns[0].forEach((y, from, to) -> {
            for (int i = y * lowPassKept.width() + from; i < y * lowPassKept.width() + to; i++) {
                if (uncertainty[i] < FillCandidate.MISSING) {
                    float scale = 1 / (HALF_FADED * context.harmonicUncertainty.data()[i]);
                    float before = cube(candidate.inherited.data()[i] * scale);
                    float now = cube(uncertainty[i] * scale);
                    lowPasses[i] = (1 + before) / (1 + now);
                    details[i] = (cube(DETAIL_TOLERANCE) + before) / (cube(DETAIL_TOLERANCE) + now);
                    least[0] = Levels.min(least[0], lowPasses[i]);
                }
            }
        });
        return least[0] < UNFADED;
    }

    private static float cube(float value) {
        return value * value * value;
    }

    private void fade(HoleContext context, FillCandidate candidate, int plane) {
        FloatPlane values = candidate.planes[plane];
        boolean chroma = context.layout().isChroma(plane);
        if (!chroma) {
            smoother.blurFinely(values, lowPass);
        }
        int shiftX = context.layout().shiftX(plane);
        int shiftY = context.layout().shiftY(plane);
        float[] own = values.data();
        float[] lowPasses = chroma ? own : lowPass.data();
        float[] smooth = context.harmonicFilled[plane].data();
        context.unknownRuns[plane].forEach((y, from, to) -> {
            int pixels = (y << shiftY) * lowPassKept.width();
            for (int x = from, i = y * values.width() + from; x < to; x++, i++) {
                int pixel = pixels + (x << shiftX);
                own[i] = smooth[i]
                        + lowPassKept.data()[pixel] * (lowPasses[i] - smooth[i])
                        + detailKept.data()[pixel] * (own[i] - lowPasses[i]);
            }
        });
    }
}
