package org.reweave.fill;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.motion.FlowWindow;
import org.reweave.motion.FramePairMotion;
import org.reweave.motion.MaskedPicture;

/**
 * Gives a fill fresh grain in each frame. Propagated pixels bring the grain of one frame, which would stand frozen
 * among changing surroundings. So that grain is smoothed away, and new grain of the measured strength is added. Spatial
 * noise is measured with the kernel of Immerkær, "Fast Noise Variance Estimation" (1996), by its median.
 */
final class GrainSynthesis {
    /** Noise below this standard deviation, in levels, is not seen; from twice this, it is matched in full. */
    private static final float FAINT = 1.25f;

    /** The newest measurement's share in the strength. It averages out measuring noise, so it counts frames. */
    private static final float ADAPTATION = 0.25f;

    /** The median size of a pixel's second difference both ways, in standard deviations of white noise. */
    private static final float MEDIAN_CURVATURE = 6 * 0.6745f;

    private static final float[] NORMALS = normals();

    private final Smoother smoother;
    private final Quantiles quantiles = new Quantiles();
    private final float[] strengths;
    private final FloatPlane smooth = new FloatPlane();
    private final FloatPlane energy = new FloatPlane();

    GrainSynthesis(PixelLayout layout, Smoother smoother) {
        this.smoother = smoother;
        strengths = new float[layout.model().channels()];
        forget();
    }

    void forget() {
        Arrays.fill(strengths, Float.NaN);
    }

    private static float[] normals() {
        Random random = new Random(1);
        float[] normals = new float[1 << 12];
        for (int i = 0; i < normals.length; i += 2) {
            normals[i] = (float) random.nextGaussian();
            normals[i + 1] = -normals[i];
        }
        return normals;
    }

    /**
     * Grain changes from frame to frame and from pixel to pixel. Motion does only the first, and texture the second.
     */
    void measure(MaskedPicture masked, HoleContext context, FillCandidate fill) {
        FramePairMotion motion = (masked.backward().isMissing() ? masked.forward() : masked.backward()).back();
        if (motion.isMissing()) {
            return;
        }
        Rect window = context.window();
        FlowWindow flow = motion.windowAt(window.x() + window.width() / 2f, window.y() + window.height() / 2f);
        for (int p = 0; p < strengths.length; p++) {
            float now = flow.noise(p);
            if (now > FAINT / 2) {
                now = Levels.min(
                        spatialNoise(fill.planes.read()[p], context.unknown.read()[p]), now);
            }
            strengths[p] = Float.isNaN(strengths[p]) ? now : strengths[p] + ADAPTATION * (now - strengths[p]);
        }
    }

    private float spatialNoise(FloatPlane plane, Mask unknown) {
        int width = plane.width();
        float[] values = plane.data();
        return quantiles.of(
                        plane.size() - 2 * width - 2,
                        i -> {
                            int at = i + width + 1;
                            boolean occluded = (unknown.data()[i] | unknown.data()[at + width + 1]) != 0;
                            return occluded
                                    ? Float.NaN
                                    : Math.abs(curvature(values, at - width)
                                            - 2 * curvature(values, at)
                                            + curvature(values, at + width));
                        },
                        0.5f)
                / MEDIAN_CURVATURE;
    }

    private static float curvature(float[] values, int at) {
        return values[at - 1] - 2 * values[at] + values[at + 1];
    }

    /** The seed must differ from picture to picture. */
    void synthesise(HoleContext context, FillCandidate fill, long seed) {
        float visibility = Levels.clamp(strengths[0] / FAINT - 1, 0, 1);
        for (int p = 0; p < strengths.length && visibility > 0; p++) {
            synthesise(
                    fill.planes.change()[p],
                    context.holes[p],
                    visibility * strengths[p],
                    new SplittableRandom(4 * seed + p));
        }
    }

    /** A Wiener filter takes out as much of the fine detail as the old grain accounts for. */
    private void synthesise(FloatPlane plane, Mask hole, float strength, SplittableRandom random) {
        smoother.blurFinely(plane, smooth);
        float[] values = plane.data();
        float[] squares = energy.reshape(plane.width(), plane.height()).data();
        for (int i = 0; i < plane.size(); i++) {
            squares[i] = (values[i] - smooth.data()[i]) * (values[i] - smooth.data()[i]);
        }
        smoother.blurCoarsely(energy, energy);
        hole.forEachRun((y, from, to) -> {
            for (int i = y * plane.width() + from; i < y * plane.width() + to; i++) {
                float grainShare = Levels.min(strength * strength / (squares[i] + 1e-6f), 1);
                values[i] += grainShare * (smooth.data()[i] - values[i])
                        + strength * NORMALS[random.nextInt() & (NORMALS.length - 1)];
            }
        });
    }
}
