package org.reweave.mask.logo;

import org.reweave.image.Frame;
import org.reweave.image.Mask;

/** A logo as far as it is understood: how to tell it in a frame, and how to get rid of it. */
sealed interface Overlay permits OpaqueOverlay, GlassOverlay {
    /** The logo's pixels in its window, with a margin. */
    Mask pixels();

    boolean showsIn(Frame frame);
}
