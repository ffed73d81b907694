package org.reweave.fill;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Kernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;

/**
 * Gives a candidate the picture's values on the hole's boundary, and keeps its gradients inside: seamless cloning, of
 * Pérez, Gangnet and Blake, "Poisson Image Editing" (2003). It is solved as a correction, which is the harmonic fill of
 * the boundary's error. For one thread.
 */
final class PoissonBlender {

    /** The uncertainty that the boundary's squared error adds, as a multiple of that. */
    static final float BOUNDARY_UNCERTAINTY = 1;

    /** Where layers meet, a larger error in levels is a misplaced outline, and no change of illumination. */
    static final float MOST_ILLUMINATION = 8;

    /** In pixels: the depth at which half of such an error's correction is left. */
    static final float SEAM = 4;

    private final ComputeDevice device;
    private final BlendingShaders shaders = new BlendingShaders();
    private final Smoother smoother;
    private final UncertaintyFade fade;
    private final Mask[] unmeasured;
    private final FloatPlane[] errors;
    private final FloatPlane[] limited;
    private final FloatPlane boundaryError = new FloatPlane();

    PoissonBlender(PixelLayout layout, Kernels kernels) {
        device = kernels.device();
        smoother = new Smoother(kernels);
        fade = new UncertaintyFade(smoother);
        unmeasured = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        limited = FloatPlane.several(layout.planes());
        errors = FloatPlane.several(layout.planes());
    }

    /**
     * {@link UncertaintyFade} comes last. Afterwards the candidate is the picture outside the hole, and the harmonic
     * fill wherever it had no pixel.
     */
    void blendAndFade(HoleContext context, FillCandidate candidate) {
        device.run(
                () -> blendAndFadeOnCpu(context, candidate),
                launcher -> shaders.blendAndFade(launcher, context, candidate));
    }

    private void blendAndFadeOnCpu(HoleContext context, FillCandidate candidate) {
        if (candidate.isEmpty()) {
            IntStream.range(0, errors.length)
                    .forEach(p -> candidate.planes.overwrite()[p].copyFrom(
                            context.prior.planes.read()[p]));
            return;
        }
        measureBoundary(context, candidate);
        addBoundaryUncertainty(candidate.uncertainty.change().total());
        if (context.hasLayers()) {
            spreadRobustly(context);
        } else {
            smoother.fillHarmonically(context.layout(), unmeasured, errors);
        }
        correct(context, candidate);
        fade.apply(context, candidate);
    }

    /** For a candidate that has been faded already, and has one layer. */
    void blend(HoleContext context, FillCandidate candidate) {
        device.run(() -> blendOnCpu(context, candidate), launcher -> shaders.blend(launcher, context, candidate));
    }

    private void blendOnCpu(HoleContext context, FillCandidate candidate) {
        measureBoundary(context, candidate);
        smoother.fillHarmonically(context.layout(), unmeasured, errors);
        correct(context, candidate);
    }

    private void measureBoundary(HoleContext context, FillCandidate candidate) {
        for (int p = 0; p < errors.length; p++) {
            measureBoundary(context, candidate, p);
        }
    }

    private void correct(HoleContext context, FillCandidate candidate) {
        for (int p = 0; p < errors.length; p++) {
            correct(candidate.planes.change()[p], errors[p].data(), context.prior.planes.read()[p].data());
        }
    }

    /** Large errors only close the seam. Spread across the hole, they would stay as a blot once the front has gone. */
    private void spreadRobustly(HoleContext context) {
        for (int p = 0; p < errors.length; p++) {
            float[] small = limited[p].copyFrom(errors[p]).data();
            for (int i = 0; i < errors[p].size(); i++) {
                small[i] = Math.max(-MOST_ILLUMINATION, Math.min(MOST_ILLUMINATION, small[i]));
            }
            smoother.fillCoarsely(unmeasured[p], limited[p]);
        }
        smoother.fillHarmonically(context.layout(), unmeasured, errors);
        for (int p = 0; p < errors.length; p++) {
            confineToSeam(context, p);
        }
    }

    private void confineToSeam(HoleContext context, int plane) {
        float[] whole = errors[plane].data();
        float[] small = limited[plane].data();
        FloatPlane depths = context.depth.read();
        int width = errors[plane].width();
        int shiftX = context.layout().shiftX(plane);
        int shiftY = context.layout().shiftY(plane);
        context.unknownRuns[plane].forEach((y, from, to) -> {
            for (int x = from, i = y * width + from; x < to; x++, i++) {
                float depth = depths.get(x << shiftX, y << shiftY) / SEAM;
                whole[i] = small[i] + (whole[i] - small[i]) / (1 + depth * depth);
            }
        });
    }

    /** The boundary was propagated along with the hole, so its error is known. */
    private void measureBoundary(HoleContext context, FillCandidate candidate, int plane) {
        float[] propagated = candidate.planes.read()[plane].data();
        float[] seen = context.prior.planes.read()[plane].data();
        byte[] unknown =
                unmeasured[plane].copyFrom(context.unknown.read()[plane]).data();
        float[] error = errors[plane]
                .reshape(unmeasured[plane].width(), unmeasured[plane].height())
                .data();
        for (int i = 0, end = errors[plane].size(); i < end; i++) {
            error[i] = seen[i] - propagated[i];
            if (Float.isNaN(propagated[i])) {
                unknown[i] = 1;
            }
        }
    }

    private void addBoundaryUncertainty(FloatPlane total) {
        float[] error = errors[0].data();
        float[] squares = boundaryError.reshape(total.width(), total.height()).data();
        for (int i = 0, end = boundaryError.size(); i < end; i++) {
            squares[i] = error[i] * error[i];
        }
        smoother.fillCoarsely(unmeasured[0], boundaryError);
        float[] uncertainty = total.data();
        for (int i = 0, end = boundaryError.size(); i < end; i++) {
            uncertainty[i] += BOUNDARY_UNCERTAINTY * squares[i];
        }
    }

    private static void correct(FloatPlane plane, float[] error, float[] seen) {
        float[] propagated = plane.data();
        for (int i = 0, end = plane.size(); i < end; i++) {
            propagated[i] = Float.isNaN(propagated[i]) ? seen[i] : propagated[i] + error[i];
        }
    }
}
