package org.reweave.mask.overlay;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;

/**
 * An overlay's alpha matte and colour, in the compositing equation seen = (1 − alpha) × scene + ink. Only the method
 * that makes a matte writes to it, so threads may share one.
 *
 * @param ink the foreground colour, premultiplied by alpha
 * @param hole the pixels that are filled; all others are unblended
 */
public record Matte(FloatPlane alpha, YccImage ink, Mask hole) {
    /** Past this opacity, unblending magnifies a codec's errors so much that the fill does better. */
    public static final float OPAQUE = 0.72f;

    /** Less opacity than this changes no sample. */
    private static final float CLEAR = 0.002f;

    /** Clear pixels around a matte, so that it can be resampled and its outline can be measured. */
    private static final int BORDER = 3;
    /** Less opacity than this is only a soft edge. */
    private static final float VISIBLE = 0.1f;
    /** A resampled pixel is in the hole if this share of it was. */
    private static final float COVERED = 0.25f;

    /** A matte that unblends nothing. */
    public static Matte of(Mask hole) {
        return new Matte(new FloatPlane(hole.width(), hole.height()), new YccImage(hole.width(), hole.height()), hole);
    }

    /** A matte whose hole is where it is nearly opaque, with the pixels beside those. */
    public static Matte of(FloatPlane alpha, YccImage ink) {
        return new Matte(alpha, ink, Morphology.growSquare(new Mask().above(alpha, OPAQUE), 1));
    }

    public Rect bounds() {
        return hole.bounds();
    }

    /** The pixels that are unblended. */
    public Mask translucent() {
        return new Mask().above(alpha, CLEAR).remove(hole);
    }

    /** Every pixel that is changed. */
    public Mask support() {
        return translucent().add(hole);
    }

    /** Whether more of it shows through than is filled. */
    public boolean isSeeThrough() {
        return new Mask().above(alpha, VISIBLE).remove(hole).count() > hole.count();
    }

    /** The support's rectangle with a clear border, which may overhang this matte. */
    public Rect trimmedBounds() {
        return support().extent().grow(BORDER);
    }

    /** What lies in a window, which is clear where it overhangs. */
    public Matte crop(Rect window) {
        return new Matte(crop(alpha, window), ink.map(channel -> crop(channel, window)), hole.shifted(window));
    }

    private FloatPlane crop(FloatPlane plane, Rect window) {
        FloatPlane part = new FloatPlane(window.width(), window.height());
        Rect shared = window.intersect(bounds());
        for (int y = shared.y(); y < shared.bottom(); y++) {
            int to = (y - window.y()) * window.width() + shared.x() - window.x();
            System.arraycopy(plane.data(), y * plane.width() + shared.x(), part.data(), to, shared.width());
        }
        return part;
    }

    /** Scaled about the top left corner, and then moved by less than a pixel. */
    public Matte placed(float scale, float dx, float dy) {
        if (scale == 1 && dx == 0 && dy == 0) {
            return this;
        }
        Rect size =
                Rect.ofSize((int) Math.ceil(hole.width() * scale + dx), (int) Math.ceil(hole.height() * scale + dy));
        UnaryOperator<FloatPlane> place = plane -> Filters.placed(plane, size, scale, dx, dy);
        FloatPlane covered = new FloatPlane();
        hole.toFloats(covered);
        FloatPlane opacity = place.apply(alpha);
        // The cubic's negative lobes are ink without opacity, which must still be taken off.
        for (int i = 0; i < opacity.size(); i++) {
            opacity.data()[i] =
                    Math.min(1, Math.abs(opacity.data()[i]) < CLEAR ? 0 : Math.max(2 * CLEAR, opacity.data()[i]));
        }
        return new Matte(opacity, ink.map(place), new Mask().above(place.apply(covered), COVERED));
    }

    /** The same, but clear at some pixels. Its hole stays. */
    public Matte clearedAt(Mask pixels) {
        UnaryOperator<FloatPlane> clear =
                plane -> new FloatPlane().copyFrom(plane).fill(pixels, 0);
        return new Matte(clear.apply(alpha), ink.map(clear), hole);
    }

    /** The same artwork at another opacity, with the hole that follows from that. */
    public Matte times(float opacity) {
        float factor = Math.min(opacity, 1 / Math.max(CLEAR, peakAlpha()));
        return of(Filters.scaled(alpha, factor), ink.map(channel -> Filters.scaled(channel, factor)));
    }

    private float peakAlpha() {
        return (float) IntStream.range(0, alpha.size())
                .mapToDouble(i -> alpha.data()[i])
                .max()
                .orElse(0);
    }
}
