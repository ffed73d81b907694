package org.reweave.fill;

import java.util.stream.IntStream;
import org.reweave.compute.Extent;
import org.reweave.compute.Resident;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Runs;
import org.reweave.motion.Layer;

/** A window as propagated from one direction in time: its planes, and an uncertainty for each pixel. */
final class FillCandidate {
    /** The uncertainty of a pixel that nothing was propagated to. */
    static final float MISSING = 1e9f;

    final Resident<FloatPlane[]> planes;
    final Resident<Uncertainty> uncertainty = Uncertainty.resident();
    final WarpPlan plan;

    /** The layer whose flow it is propagated along. */
    final Layer layer;

    /** Of a front's pixels, those that did not turn out to lie beside it. */
    private final Mask onFront = new Mask();

    private final PixelLayout layout;
    private Rect window = Rect.EMPTY;
    private boolean empty = true;

    FillCandidate(PixelLayout layout, Layer layer) {
        this.layer = layer;
        this.layout = layout;
        planes = Resident.of(FloatPlane.several(layout.planes()));
        plan = new WarpPlan(layout);
    }

    /** Becomes an empty candidate of a window's size. Its values are undefined until its plan is drawn. */
    void clear(Rect newWindow) {
        window = newWindow;
        for (int p = 0; p < layout.planes(); p++) {
            Rect samples = window.coarser(layout.shiftX(p), layout.shiftY(p));
            planes.overwrite()[p].reshape(samples.width(), samples.height());
        }
        Uncertainty own = uncertainty.overwrite();
        own.total().reshape(window.width(), window.height()).fill(MISSING);
        own.inherited().reshape(window.width(), window.height()).fill(0);
        own.fadeIn().reshape(window.width(), window.height()).fill(0);
        if (layer == Layer.FRONT) {
            onFront.reset(window.width(), window.height());
        }
        plan.clear();
        empty = true;
    }

    /** With no area if it was never cleared. */
    Extent extent() {
        return Extent.of(window, layout);
    }

    void found(int pixel, float inheritedUncertainty, float newUncertainty, float pixelFadeIn) {
        uncertainty.change().set(pixel, inheritedUncertainty + newUncertainty, inheritedUncertainty, pixelFadeIn);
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
        return uncertaintyAt(pixel) < MISSING;
    }

    float uncertaintyAt(int pixel) {
        return uncertainty.read().total().data()[pixel];
    }

    boolean covers(Runs pixels) {
        boolean[] lacking = {false};
        pixels.forEach((y, from, to) -> {
            for (int x = from; x < to; x++) {
                lacking[0] |= !has(y * window.width() + x);
            }
        });
        return !lacking[0];
    }

    /** The index of a plane's sample that was propagated with a pixel, or -1 if that has none of its own. */
    int sampleOf(int pixel, int plane) {
        int x = pixel % window.width();
        int y = pixel / window.width();
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        return x >> shiftX << shiftX == x && y >> shiftY << shiftY == y
                ? (y >> shiftY) * planes.read()[plane].width() + (x >> shiftX)
                : -1;
    }

    /** Moves a pixel that both have a share of the way to another candidate's. */
    void mixIn(FillCandidate other, int pixel, float share) {
        Uncertainty own = uncertainty.change();
        Uncertainty theirs = other.uncertainty.read();
        mix(own.total(), theirs.total(), pixel, share);
        mix(own.inherited(), theirs.inherited(), pixel, share);
        for (int p = 0; p < layout.planes(); p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                mix(planes.change()[p], other.planes.read()[p], sample, share);
            }
        }
    }

    private static void mix(FloatPlane own, FloatPlane other, int at, float share) {
        own.data()[at] = Levels.mix(own.data()[at], other.data()[at], share);
    }

    void take(FillCandidate other, int pixel) {
        Uncertainty theirs = other.uncertainty.read();
        float before = theirs.inherited().data()[pixel];
        found(
                pixel,
                before,
                theirs.total().data()[pixel] - before,
                theirs.fadeIn().data()[pixel]);
        for (int p = 0; p < layout.planes(); p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                planes.change()[p].data()[sample] = other.planes.read()[p].data()[sample];
            }
        }
    }

    void drop(int pixel) {
        uncertainty.change().set(pixel, MISSING, 0, 0);
        for (int p = 0; p < layout.planes(); p++) {
            int sample = sampleOf(pixel, p);
            if (sample >= 0) {
                planes.change()[p].data()[sample] = Float.NaN;
            }
        }
    }

    /** Takes a copy of another's planes and total uncertainty. */
    void copyFrom(FillCandidate other) {
        window = other.window;
        IntStream.range(0, layout.planes())
                .forEach(p -> planes.overwrite()[p].copyFrom(other.planes.read()[p]));
        uncertainty.overwrite().total().copyFrom(other.uncertainty.read().total());
    }

    boolean isEmpty() {
        return empty;
    }
}
