package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/** One account of what lies in a window: its planes in the frame's own layout, and a doubt for each pixel. */
final class FillCandidate {
    /** The doubt of a pixel that the layer knows nothing of. */
    static final float MISSING = 1e9f;

    final FloatPlane[] planes;

    /** The expected squared error, in levels². */
    final FloatPlane doubt = new FloatPlane();

    /** The part of the doubt that the values have been faded for already. */
    final FloatPlane settled = new FloatPlane();

    /** From 0 to 1. A pixel from the far end of the lookahead comes in by degrees, so that nothing jumps. */
    final FloatPlane presence = new FloatPlane();

    private final PixelLayout layout;
    private boolean empty = true;

    FillCandidate(PixelLayout layout) {
        this.layout = layout;
        planes = FloatPlane.several(layout.planes());
    }

    /** Becomes a layer of a window's size that knows nothing. Its values are NaN. */
    void clear(Rect window) {
        for (int p = 0; p < planes.length; p++) {
            Rect samples = window.coarser(layout.shiftX(p), layout.shiftY(p));
            planes[p].reshape(samples.width(), samples.height()).fill(Float.NaN);
        }
        doubt.reshape(window.width(), window.height()).fill(MISSING);
        settled.reshape(doubt.width(), doubt.height()).fill(0);
        presence.reshape(doubt.width(), doubt.height()).fill(0);
        empty = true;
    }

    void found(int pixel, float settledDoubt, float newDoubt, float pixelPresence) {
        settled.data()[pixel] = settledDoubt;
        doubt.data()[pixel] = settledDoubt + newDoubt;
        presence.data()[pixel] = pixelPresence;
        empty = false;
    }

    boolean isEmpty() {
        return empty;
    }
}
