package org.reweave.fill;

import org.reweave.compute.Shader;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;

/**
 * Fades a candidate towards the harmonic fill as its uncertainty grows, low frequencies first. This removes what was
 * propagated along wrong flow, or from an unmasked occluder. For one thread.
 */
final class UncertaintyFade {
    /** A pixel is half faded when its uncertainty is this many times the harmonic fill's. */
    private static final float HALF_FADED = 1;

    /** Fine detail in the wrong place is still better than a smear, so it fades this much later. */
    private static final float DETAIL_TOLERANCE = 10;

    /**
     * In standard deviations of the surroundings' detail, for a pixel that has faded wholly. Stronger detail fades with
     * the low frequencies, or the outline of a wrong thing would stay as a scratch.
     */
    private static final float LIKELY_DETAIL = 1.5f;

    /**
     * As a multiple of the half-way uncertainty. A kept pixel that is less sure than this now goes on fading, so that
     * what was faded or inpainted beside a passer-by does not keep its colours once that has gone.
     */
    private static final float STALE = 3;

    /** Below this share of the harmonic fill's uncertainty, a pixel would not visibly change. Most are. */
    private static final float SURE = 0.2f;

    private final Smoother smoother;
    private final FloatPlane lowPass = new FloatPlane();
    private final FloatPlane lowPassKept = new FloatPlane();
    private final FloatPlane detailKept = new FloatPlane();

    UncertaintyFade(Smoother smoother) {
        this.smoother = smoother;
    }

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("HALF_FADED", HALF_FADED)
                .define("DETAIL_TOLERANCE", DETAIL_TOLERANCE)
                .define("LIKELY_DETAIL", LIKELY_DETAIL)
                .define("STALE", STALE)
                .define("SURE", SURE);
    }

    void apply(HoleContext context, FillCandidate candidate) {
        if (weigh(context, candidate.uncertainty.read())) {
            for (int p = 0; p < context.layout().planes(); p++) {
                fade(context, candidate, p);
            }
        }
    }

    /**
     * But for stale pixels, only the uncertainty that was added since the reference frame counts, so the result does
     * not depend on how often one is kept. Returns whether anything is to be faded.
     */
    private boolean weigh(HoleContext context, Uncertainty own) {
        float[] lowPasses = lowPassKept
                .reshape(own.total().width(), own.total().height())
                .fill(1)
                .data();
        float[] details = detailKept
                .reshape(lowPassKept.width(), lowPassKept.height())
                .fill(1)
                .data();
        float[] uncertainty = own.total().data();
        float[] inherited = own.inherited().data();
        float[] harmonic = context.prior.doubt.read().uncertainty().data();
        boolean[] any = {false};
        context.unknownRuns[0].forEach((y, from, to) -> {
            for (int i = y * lowPassKept.width() + from; i < y * lowPassKept.width() + to; i++) {
                if (uncertainty[i] < FillCandidate.MISSING && uncertainty[i] > SURE * harmonic[i]) {
                    float scale = 1 / (HALF_FADED * harmonic[i]);
                    float before = cube(inherited[i] * scale);
                    float now = cube(uncertainty[i] * scale);
                    lowPasses[i] = (1 + before) / (1 + now);
                    details[i] = (cube(DETAIL_TOLERANCE) + before) / (cube(DETAIL_TOLERANCE) + now);
                    float stale = Levels.max(0, inherited[i] * scale - STALE);
                    lowPasses[i] /= 1 + stale / 2;
                    any[0] = true;
                }
            }
        });
        return any[0];
    }

    private static float cube(float value) {
        return value * value * value;
    }

    private void fade(HoleContext context, FillCandidate candidate, int plane) {
        FloatPlane values = candidate.planes.change()[plane];
        boolean chroma = context.layout().isChroma(plane);
        if (!chroma) {
            smoother.blurFinely(values, lowPass);
        }
        int shiftX = context.layout().shiftX(plane);
        int shiftY = context.layout().shiftY(plane);
        float[] own = values.data();
        float[] lowPasses = chroma ? own : lowPass.data();
        float[] smooth = context.prior.planes.read()[plane].data();
        float[] roughness = context.prior.doubt.read().roughness().data();
        context.unknownRuns[plane].forEach((y, from, to) -> {
            int pixels = (y << shiftY) * lowPassKept.width();
            for (int x = from, i = y * values.width() + from; x < to; x++, i++) {
                int pixel = pixels + (x << shiftX);
                float kept = lowPassKept.data()[pixel];
                if (kept < 1) {
                    float most = LIKELY_DETAIL * (float) Math.sqrt(roughness[pixel]) / (1 - kept);
                    float detail = Levels.clamp(own[i] - lowPasses[i], -most, most);
                    own[i] = smooth[i]
                            + kept * (own[i] - smooth[i])
                            + (detailKept.data()[pixel] - kept) * detail;
                }
            }
        });
    }
}
