package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Runs;
import org.reweave.motion.Layer;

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

    /** The layer whose flow it is propagated along. */
    final Layer layer;

    /** Of a front's pixels, those that did not turn out to lie beside it. */
    private final Mask onFront = new Mask();

    private final PixelLayout layout;
    private boolean empty = true;

    FillCandidate(PixelLayout layout, Layer layer) {
        this.layer = layer;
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
        if (layer == Layer.FRONT) {
            onFront.reset(uncertainty.width(), uncertainty.height());
        }
        empty = true;
    }

    void found(int pixel, float inheritedUncertainty, float newUncertainty, float pixelFadeIn) {
        inherited.data()[pixel] = inheritedUncertainty;
        uncertainty.data()[pixel] = inheritedUncertainty + newUncertainty;
        fadeIn.data()[pixel] = pixelFadeIn;
        empty = false;
    }

    /** Of a row's pixels from a first one, as bits. */
    void foundFront(int first, int pixels) {
        for (int rest = pixels; rest != 0; rest &= rest - 1) {
            onFront.data()[first + Integer.numberOfTrailingZeros(rest)] = 1;
        }
    }

    boolean showsFront(int pixel) {
        return onFront.data()[pixel] != 0;
    }

    boolean has(int pixel) {
        return uncertainty.data()[pixel] < MISSING;
    }

    boolean covers(Runs pixels) {
        boolean[] lacking = {false};
        pixels.forEach((y, from, to) -> {
            for (int x = from; x < to; x++) {
                lacking[0] |= !has(y * uncertainty.width() + x);
            }
        });
        return !lacking[0];
    }

    /** The index of a plane's sample that was propagated with a pixel, or -1 if that has none of its own. */
    int sampleOf(int pixel, int plane) {
        int x = pixel % uncertainty.width();
        int y = pixel / uncertainty.width();
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        return x >> shiftX << shiftX == x && y >> shiftY << shiftY == y
                ? (y >> shiftY) * planes[plane].width() + (x >> shiftX)
                : -1;
    }

    /** Moves a pixel that both have a share of the way to another candidate's. */
    void mixIn(FillCandidate other, int pixel, float share) {
        uncertainty.data()[pixel] +=
                share * (other.uncertainty.data()[pixel] - uncertainty.data()[pixel]);
        inherited.data()[pixel] +=
                share * (other.inherited.data()[pixel] - inherited.data()[pixel]);
        for (int p = 0; p < planes.length; p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                planes[p].data()[sample] +=
                        share * (other.planes[p].data()[sample] - planes[p].data()[sample]);
            }
        }
    }

    void take(FillCandidate other, int pixel) {
        float before = other.inherited.data()[pixel];
        found(
                pixel,
                before,
                other.uncertainty.data()[pixel] - before,
                other.fadeIn.data()[pixel]);
        for (int p = 0; p < planes.length; p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                planes[p].data()[sample] = other.planes[p].data()[sample];
            }
        }
    }

    void drop(int pixel) {
        uncertainty.data()[pixel] = MISSING;
        inherited.data()[pixel] = 0;
        fadeIn.data()[pixel] = 0;
        for (int p = 0; p < planes.length; p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                planes[p].data()[sample] = Float.NaN;
            }
        }
    }

    boolean isEmpty() {
        return empty;
    }
}
