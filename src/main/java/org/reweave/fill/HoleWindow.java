package org.reweave.fill;

import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Runs;
import org.reweave.motion.MaskedPicture;

/** A window around one group of holes, and the pixels in it that are sought in other pictures. */
final class HoleWindow {
    /** A window's edges are multiples of 2^this, so that it holds whole cells and whole chroma samples. */
    private static final int ALIGNMENT = 3;

    final Mask guarded = new Mask();

    /** The guarded pixels, and a rim beyond them. */
    final Runs traced = new Runs();

    private final Mask grown = new Mask();
    private final Mask spare = new Mask();
    private Rect window = Rect.EMPTY;

    Rect window() {
        return window;
    }

    void draw(MaskedPicture sight, Rect region) {
        PixelLayout layout = sight.picture().format().layout();
        int rim = 1 << Math.max(layout.chromaShiftX(), layout.chromaShiftY());
        Rect around = region.grow(2 * rim);
        // A black bar in the window would be taken for the hole's rim.
        Rect inScene = region.overlaps(sight.scene()) ? around.intersect(sight.scene()) : around;
        window = inScene.aligned(ALIGNMENT).intersect(sight.hole().bounds());
        if (!spare.crop(sight.guarded(), window).sameAs(guarded)) {
            Morphology.growSquare(guarded.copyFrom(spare), rim, grown);
            traced.of(Morphology.growToChroma(grown, layout, spare));
        }
    }
}
