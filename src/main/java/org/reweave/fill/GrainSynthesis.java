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
 * Keeps a fill's grain alive. Carried pixels bring the grain of one frame with them, which would stand frozen among
 * surroundings that boil. So that grain is smoothed away, and new grain of the measured strength is added.
 */
final class GrainSynthesis {
    /** Noise below this standard deviation, in levels, is not seen; from twice this, it is matched in full. */
    private static final float FAINT = 1.25f;

    /** How far the strength moves towards each frame's measurement. */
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
    void measure(MaskedPicture sight, HoleContext site) {
        FramePairMotion link = sight.backward().isBroken() ? sight.forward() : sight.backward();
        if (link.isBroken()) {
            return;
        }
        Rect window = site.window();
        FlowWindow linked = link.windowAt(window.x() + window.width() / 2f, window.y() + window.height() / 2f);
        for (int p = 0; p < strengths.length; p++) {
            float now = linked.noise(p);
            if (now > FAINT / 2) {
                now = Levels.min(roughness(site.seen[p], site.unknown[p]), now);
            }
            strengths[p] = Float.isNaN(strengths[p]) ? now : strengths[p] + ADAPTATION * (now - strengths[p]);
        }
    }

    private float roughness(FloatPlane plane, Mask unknown) {
        int width = plane.width();
        float[] values = plane.data();
        return quantiles.of(
                        plane.size() - 2 * width - 2,
                        i -> {
                            int at = i + width + 1;
                            boolean hidden = (unknown.data()[i] | unknown.data()[at + width + 1]) != 0;
                            return hidden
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
    void renew(HoleContext site, FillCandidate fill, long seed) {
        float visibility = Levels.clamp(strengths[0] / FAINT - 1, 0, 1);
        for (int p = 0; p < strengths.length && visibility > 0; p++) {
            renew(fill.planes[p], site.holes[p], visibility * strengths[p], new SplittableRandom(4 * seed + p));
        }
    }

    /** A Wiener filter takes out as much of the fine detail as the old grain accounts for. */
    private void renew(FloatPlane plane, Mask hole, float strength, SplittableRandom random) {
        smoother.finely(plane, smooth);
        float[] values = plane.data();
        float[] squares = energy.reshape(plane.width(), plane.height()).data();
        for (int i = 0; i < plane.size(); i++) {
            squares[i] = (values[i] - smooth.data()[i]) * (values[i] - smooth.data()[i]);
        }
        smoother.broadly(energy, energy);
        hole.forEachRun((y, from, to) -> {
            for (int i = y * plane.width() + from; i < y * plane.width() + to; i++) {
                float grainShare = Levels.min(strength * strength / (squares[i] + 1e-6f), 1);
                values[i] += grainShare * (smooth.data()[i] - values[i])
                        + strength * NORMALS[random.nextInt() & (NORMALS.length - 1)];
            }
        });
    }
}
