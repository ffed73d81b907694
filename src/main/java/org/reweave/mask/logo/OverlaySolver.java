package org.reweave.mask.logo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;

/** Works out from glimpses where a logo is, how opaque it is, and what its colour is. */
final class OverlaySolver {
    /** A logo that lets less than this share of the ground through is filled: undoing it would mostly amplify noise. */
    private static final float LEAST_CLEAR = 0.25f;

    /** A median step under this many levels is the ground's. */
    private static final float GROUND_STEP = 2.5f;

    /** A pixel is the logo's if its imprint is this share of the logo's usual one. */
    private static final float INSIDE = 0.45f;

    /** What lets more than this share through varies as the ground does, and is taken for ground. */
    private static final float MOST_CLEAR = 0.85f;

    /** Behind a see-through logo, changes follow those beside it at least this closely. */
    private static final float FOLLOWS_GROUND = 0.9f;

    /** Through a codec and a soft outline, up to this share of the ground's changes shows in an opaque logo. */
    private static final float MOST_LEAKED = 0.38f;

    /** The least share of its height that an outline falls in one pixel. */
    private static final float SHARP = 0.42f;

    /** The least spread, in levels, of most of the ground along an outline. */
    private static final float MOVING_GROUND = 4;

    /** How many pixels an opaque logo's faint parts, such as its shadow, may lie from the rest. */
    private static final int FAINT_REACH = 6;

    private static final int FEWEST_CROSSINGS = 60;
    private static final int MOST_PAIRS = 600;

    private final Glimpses glimpses;
    private final int width;
    private final int height;
    private final FloatPlane[] imprint;
    private final FloatPlane strength;
    private final Mask support = new Mask();
    private final Quantiles quantiles = new Quantiles();
    private float usualStrength;

    /** How much of the ground's changes shows inside the outline, and how closely it follows them. */
    private record Clearness(float share, float correlation) {}

    private OverlaySolver(Glimpses glimpses) {
        this.glimpses = glimpses;
        width = glimpses.window().width();
        height = glimpses.window().height();
        imprint = new FloatPlane[glimpses.channels()];
        strength = new FloatPlane(width, height);
    }

    /** Nothing, if the glimpses show no outline. */
    static Optional<Overlay> solve(Glimpses glimpses) {
        OverlaySolver solver = new OverlaySolver(glimpses);
        solver.findSupport();
        int[] pairs = Crossings.of(solver.support, 1);
        if (pairs.length < FEWEST_CROSSINGS) {
            return Optional.empty();
        }
        Clearness clearness = solver.fitClearness(pairs);
        if (clearness.share > MOST_CLEAR) {
            return Optional.empty();
        }
        if (clearness.share >= LEAST_CLEAR && clearness.correlation >= FOLLOWS_GROUND) {
            return Optional.of(
                    new GlassFit(glimpses, solver.support, solver.imprint).solve(1 - clearness.share, pairs));
        }
        if (clearness.share > MOST_LEAKED) {
            return Optional.empty();
        }
        Mask solid = new Mask()
                .above(solver.strength, INSIDE / 3 * solver.usualStrength)
                .retain(Morphology.grow(solver.support, FAINT_REACH));
        return Optional.of(OpaqueOverlay.of(
                glimpses, Morphology.fillEnclosed(solid.add(solver.unchanging()).add(solver.support))));
    }

    private void findSupport() {
        for (int c = 0; c < imprint.length; c++) {
            imprint[c] = Imprint.of(glimpses, c, (values, pixel) -> values[pixel], GROUND_STEP);
            for (int i = 0; i < strength.size(); i++) {
                strength.data()[i] =
                        (float) Math.hypot(strength.data()[i], imprint[c].data()[i]);
            }
        }
        usualStrength = quantiles.of(strength, 0.98f);
        for (int round = 0; round < 3; round++) {
            float bar = INSIDE * usualStrength;
            usualStrength = quantiles.of(
                    strength.size(), i -> strength.data()[i] >= bar ? strength.data()[i] : Float.NaN, 0.6f);
        }
        support.reset(width, height);
        Blob.allIn(new Mask().above(strength, Math.max(GROUND_STEP, INSIDE * usualStrength))).stream()
                .filter(this::isOverlaid)
                .forEach(blob -> blob.addTo(support));
    }

    /**
     * An overlay's outline is sharp, and the ground beyond it moves. Still scenery leaves an imprint too, but fails one
     * of these.
     */
    private boolean isOverlaid(Blob blob) {
        Mask alone = new Mask(width, height);
        blob.addTo(alone);
        int[] pairs = Crossings.of(alone, 0);
        float[] levels = strength.data();
        float sharpness = quantiles.of(
                pairs.length / 2, i -> (levels[pairs[2 * i]] - levels[pairs[2 * i + 1]]) / levels[pairs[2 * i]], 0.5f);
        int[] beyond = Crossings.of(Morphology.growSquare(alone, 2), 0);
        float motion = quantiles.of(beyond.length / 2, i -> spread(beyond[2 * i + 1]), 0.3f);
        return blob.area() >= 6 && sharpness >= SHARP && motion >= MOVING_GROUND;
    }

    /** A pixel's mean distance from its median. */
    private float spread(int pixel) {
        float median = glimpses.median(0, values -> values[pixel]);
        return (float) glimpses.pictures().stream()
                .mapToDouble(picture -> Math.abs(picture.channels()[0].data()[pixel] - median))
                .average()
                .orElse(0);
    }

    /**
     * The pixels that vary far less than those along the window's edge, where they make up blobs that do not reach it.
     */
    private Mask unchanging() {
        FloatPlane calm = new FloatPlane(width, height);
        for (int i = 0; i < calm.size(); i++) {
            calm.data()[i] = -spread(i);
        }
        float usual = quantiles.of(2 * width, i -> calm.get(i / 2, i % 2 * (height - 1)), 0.5f);
        Mask unchanging = new Mask(width, height);
        for (Blob blob : Blob.allIn(new Mask().above(calm, Math.max(-2, LEAST_CLEAR / 2 * usual)))) {
            if (blob.area() >= 12
                    && blob.touches(support)
                    && blob.extent()
                            .equals(blob.extent().intersect(unchanging.bounds().grow(-1)))) {
                blob.addTo(unchanging);
            }
        }
        return unchanging;
    }

    /** The 1 − α by which the changes just inside the outline best follow those just outside. */
    private Clearness fitClearness(int[] pairs) {
        int step = 2 * (pairs.length / (2 * MOST_PAIRS) + 1);
        List<float[]> changes = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += step) {
            int inner = pairs[i];
            int outer = pairs[i + 1];
            float innerMean = (float) glimpses.pictures().stream()
                    .mapToDouble(picture -> picture.channels()[0].data()[inner])
                    .average()
                    .orElse(0);
            float outerMean = (float) glimpses.pictures().stream()
                    .mapToDouble(picture -> picture.channels()[0].data()[outer])
                    .average()
                    .orElse(0);
            glimpses.pictures()
                    .forEach(picture -> changes.add(new float[] {
                        picture.channels()[0].data()[inner] - innerMean,
                        picture.channels()[0].data()[outer] - outerMean
                    }));
        }
        float clear = 0.5f;
        float correlation = 0;
        for (int round = 0; round < 6; round++) {
            double shared = 0;
            double inner = 1e-6;
            double outer = 1e-6;
            for (float[] change : changes) {
                // The ratio of spreads is not shrunk by the ground's texture, as a regression's slope would be.
                float misfit = (change[0] - clear * change[1]) / 4;
                shared += change[0] * change[1] / (1 + misfit * misfit);
                inner += change[0] * change[0] / (1 + misfit * misfit);
                outer += change[1] * change[1] / (1 + misfit * misfit);
            }
            clear = (float) Math.sqrt(inner / outer);
            correlation = (float) (shared / Math.sqrt(inner * outer));
        }
        return new Clearness(clear, correlation);
    }
}
