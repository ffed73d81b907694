package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/** A window as propagated from one direction in time: its planes, and an uncertainty for each pixel. */
final class FillCandidate {
    /** The uncertainty of a pixel that nothing was propagated to. */
    static final float MISSING = 1e9f;

    final FloatPlane[] planes;

    /** The expected squared error, in levels². */
    final FloatPlane uncertainty = new FloatPlane();

    /** The part of the uncertainty that came from the reference frame, and has been faded for already. */
    final FloatPlane inherited = new FloatPlane();

    /** From 0 to 1. A pixel from the far end of the lookahead comes in by degrees, so that nothing jumps. */
    final FloatPlane fadeIn = new FloatPlane();

    private final PixelLayout layout;
    private boolean empty = true;

    FillCandidate(PixelLayout layout) {
        this.layout = layout;
        planes = FloatPlane.several(layout.planes());
    }

    /** Becomes an empty candidate of a window's size. Its values are NaN. */
    void clear(Rect window) {
        for (int p = 0; p < planes.length; p++) {
            Rect samples = window.coarser(layout.shiftX(p), layout.shiftY(p));
            planes[p].reshape(samples.width(), samples.height()).fill(Float.NaN);
        }
        uncertainty.reshape(window.width(), window.height()).fill(MISSING);
        inherited.reshape(uncertainty.width(), uncertainty.height()).fill(0);
        fadeIn.reshape(uncertainty.width(), uncertainty.height()).fill(0);
        empty = true;
    }

    void found(int pixel, float inheritedUncertainty, float newUncertainty, float pixelFadeIn) {
        inherited.data()[pixel] = inheritedUncertainty;
        uncertainty.data()[pixel] = inheritedUncertainty + newUncertainty;
        fadeIn.data()[pixel] = pixelFadeIn;
        empty = false;
    }

    boolean isEmpty() {
        return empty;
    }
}
