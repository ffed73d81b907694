package org.reweave.fill;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;

/** Fits a carried layer into its hole: matches it to the rim, and fades what is too doubtful. For one thread. */
final class PoissonBlender {
    /** A pixel is half faded when its doubt is this many times the membrane's. */
    private static final float HALF_FADED = 1.5f;

    /** Fine detail in the wrong place is still better than a smear, so it fades this much later. */
    private static final float DETAIL_PATIENCE = 4;

    /** The share of the rim's squared error that becomes doubt. */
    private static final float RIM_DOUBT = 0.5f;

    private final Smoother smoother;
    private final Mask[] unmeasured;
    private final FloatPlane[] errors;
    private final FloatPlane misfit = new FloatPlane();
    private final FloatPlane shape = new FloatPlane();
    private final FloatPlane shapeKept = new FloatPlane();
    private final FloatPlane detailKept = new FloatPlane();

    PoissonBlender(PixelLayout layout, Kernels kernels) {
        smoother = new Smoother(kernels);
        unmeasured = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        errors = FloatPlane.several(layout.planes());
    }

    /** Afterwards the layer is the picture outside the hole, and the membrane wherever it knew nothing. */
    void mend(HoleContext site, FillCandidate layer) {
        if (layer.isEmpty()) {
            IntStream.range(0, errors.length).forEach(p -> layer.planes[p].copyFrom(site.seen[p]));
            return;
        }
        for (int p = 0; p < errors.length; p++) {
            measureRim(site, layer, p);
        }
        doubtByRim(layer);
        smoother.span(site.layout(), unmeasured, errors);
        for (int p = 0; p < errors.length; p++) {
            correct(layer.planes[p], errors[p].data(), site.seen[p].data());
        }
        if (weigh(site, layer)) {
            for (int p = 0; p < errors.length; p++) {
                fade(site, layer, p);
            }
        }
    }

    /** The rim was carried along with the hole, so its error is known. */
    private void measureRim(HoleContext site, FillCandidate layer, int plane) {
        float[] carried = layer.planes[plane].data();
        float[] seen = site.seen[plane].data();
        byte[] unknown = unmeasured[plane].copyFrom(site.unknown[plane]).data();
        float[] error = errors[plane]
                .reshape(unmeasured[plane].width(), unmeasured[plane].height())
                .data();
        for (int i = 0, end = errors[plane].size(); i < end; i++) {
            error[i] = seen[i] - carried[i];
            if (Float.isNaN(carried[i])) {
                unknown[i] = 1;
            }
        }
    }

    private void doubtByRim(FillCandidate layer) {
        float[] error = errors[0].data();
        float[] squares =
                misfit.reshape(layer.doubt.width(), layer.doubt.height()).data();
        for (int i = 0, end = misfit.size(); i < end; i++) {
            squares[i] = error[i] * error[i];
        }
        smoother.spanBroadly(unmeasured[0], misfit);
        float[] doubt = layer.doubt.data();
        for (int i = 0, end = misfit.size(); i < end; i++) {
            doubt[i] += RIM_DOUBT * squares[i];
        }
    }

    private static void correct(FloatPlane plane, float[] error, float[] seen) {
        float[] carried = plane.data();
        for (int i = 0, end = plane.size(); i < end; i++) {
            carried[i] = Float.isNaN(carried[i]) ? seen[i] : carried[i] + error[i];
        }
    }

    /**
     * What is left of a pixel falls with its doubt. Only the fall since it was last settled is applied, so the result
     * does not depend on how often that happens. Returns whether anything is to be faded by a visible amount.
     */
    private boolean weigh(HoleContext site, FillCandidate layer) {
        float[] shapes = shapeKept
                .reshape(layer.doubt.width(), layer.doubt.height())
                .fill(1)
                .data();
        float[] details = detailKept
                .reshape(shapeKept.width(), shapeKept.height())
                .fill(1)
                .data();
        float[] doubt = layer.doubt.data();
        float[] least = {1};
        site.unknownRuns[0].forEach((y, from, to) -> {
            for (int i = y * shapeKept.width() + from; i < y * shapeKept.width() + to; i++) {
                if (doubt[i] < FillCandidate.MISSING) {
                    float scale = 1 / (HALF_FADED * site.smoothDoubt.data()[i]);
                    float before = cube(layer.settled.data()[i] * scale);
                    float now = cube(doubt[i] * scale);
                    shapes[i] = (1 + before) / (1 + now);
                    details[i] = (cube(DETAIL_PATIENCE) + before) / (cube(DETAIL_PATIENCE) + now);
                    least[0] = Levels.min(least[0], shapes[i]);
                }
            }
        });
        return least[0] < 0.99f;
    }

    private static float cube(float value) {
        return value * value * value;
    }

    private void fade(HoleContext site, FillCandidate layer, int plane) {
        FloatPlane values = layer.planes[plane];
        boolean chroma = site.layout().isChroma(plane);
        if (!chroma) {
            smoother.finely(values, shape);
        }
        int shiftX = site.layout().shiftX(plane);
        int shiftY = site.layout().shiftY(plane);
        float[] own = values.data();
        float[] shapes = chroma ? own : shape.data();
        float[] smooth = site.seen[plane].data();
        site.unknownRuns[plane].forEach((y, from, to) -> {
            int pixels = (y << shiftY) * shapeKept.width();
            for (int x = from, i = y * values.width() + from; x < to; x++, i++) {
                int pixel = pixels + (x << shiftX);
                own[i] = smooth[i]
                        + shapeKept.data()[pixel] * (shapes[i] - smooth[i])
                        + detailKept.data()[pixel] * (own[i] - shapes[i]);
            }
        });
    }
}
