package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Runs;
import org.reweave.motion.Layer;
import org.reweave.motion.MaskedPicture;

/** A window around one group of holes, and the pixels in it that are sought in other pictures. */
final class HoleWindow {
    /** A window's edges are multiples of 2^this, so that it holds whole cells and whole chroma samples. */
    private static final int ALIGNMENT = 3;

    /** Where the layers around a hole suggest less, the front is too far off to be sought. */
    private static final float LEAST_FRONTNESS = -0.8f;

    final Mask guarded = new Mask();

    /** The hole with its guard band, and a boundary beyond that. */
    private final Runs sought = new Runs();

    /** Of those, the pixels that the front may cover, if there are two layers. */
    private final Runs soughtOfFront = new Runs();

    private final FloatPlane frontness = new FloatPlane();
    private final Mask grown = new Mask();
    private final Mask spare = new Mask();
    private Rect window = Rect.EMPTY;

    Rect window() {
        return window;
    }

    Runs soughtOf(Layer layer) {
        return layer == Layer.BACK ? sought : soughtOfFront;
    }

    void draw(MaskedPicture masked, Rect region) {
        PixelLayout layout = masked.picture().format().layout();
        int boundary = 1 << Math.max(layout.chromaShiftX(), layout.chromaShiftY());
        Rect around = region.grow(2 * boundary);
        // A black bar in the window would be taken for the hole's boundary.
        Rect inScene = region.overlaps(masked.scene()) ? around.intersect(masked.scene()) : around;
        window = inScene.aligned(ALIGNMENT).intersect(masked.hole().bounds());
        if (!spare.crop(masked.guarded(), window).sameAs(guarded)) {
            Morphology.growSquare(guarded.copyFrom(spare), boundary, grown);
            sought.of(Morphology.growToChroma(grown, layout, spare));
        }
        masked.labelsOver(window)
                .ifPresent(
                        labels -> soughtOfFront.of(spare.above(labels.readFrontness(window, frontness), LEAST_FRONTNESS)
                                .retain(grown)));
    }
}
