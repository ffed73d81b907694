package org.reweave.mask.find;

import org.reweave.image.Rect;
import org.reweave.mask.overlay.Matte;

/** A matte, and where its top left corner lies. */
record PlacedLogo(Matte matte, int x, int y) {
    PlacedLogo trimmed() {
        Rect kept = matte.trimmedBounds();
        return new PlacedLogo(matte.crop(kept), x + kept.x(), y + kept.y());
    }
}
