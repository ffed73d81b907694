package org.reweave.mask.matting;

import java.util.Comparator;
import java.util.Optional;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Quantiles;
import org.reweave.image.YccImage;

/** Before a still scene, a frame without the overlay shows exactly which pixels are the overlay's. */
final class BackgroundSubtraction {
    /** Two frames show one scene if {@link #MOST} of the surroundings differs by less than this, in levels. */
    private static final float SAME_SCENE = 5;

    private static final float MOST = 0.8f;

    /** The two thresholds of the hysteresis, in levels. */
    private static final float WEAK = 8;

    private static final float STRONG = 25;
    /** The quantile of the differences in the seed that lies on the overlay. */
    private static final float OVERLAY = 0.9f;

    private BackgroundSubtraction() {}

    /** What differs from the bare scene, if that is known, and reaches into a neighbourhood. */
    static Optional<Mask> changed(MattingInput input, YccImage mean, Mask near) {
        Mask seed = input.blank().add(input.seed());
        Mask surroundings = seed.copy().invert();
        Quantiles quantiles = new Quantiles(1024);
        return input.backgrounds().stream()
                .map(other -> difference(mean, other))
                .filter(difference -> quantiles.of(difference, surroundings, MOST) < SAME_SCENE
                        && quantiles.of(difference, seed, OVERLAY) > STRONG)
                .min(Comparator.comparingInt(
                        difference -> new Mask().above(difference, WEAK).count()))
                .map(difference -> {
                    Mask strong = new Mask().above(difference, STRONG).retain(near);
                    return Blob.select(new Mask().above(difference, WEAK), blob -> blob.touches(strong));
                });
    }

    private static FloatPlane difference(YccImage one, YccImage other) {
        FloatPlane difference = new FloatPlane(one.width(), one.height());
        for (int i = 0; i < one.size(); i++) {
            difference.data()[i] = one.distance(other, i);
        }
        return difference;
    }
}
