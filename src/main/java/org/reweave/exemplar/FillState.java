package org.reweave.exemplar;

import java.util.stream.IntStream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** A picture while it is filled patch by patch: which pixels are still unknown, and the confidence of the rest. */
public final class FillState {
    private final int[] sourcePixels;
    private final FloatPlane[] lab;
    private final Mask unknown;
    private final FloatPlane confidence;
    private final Rect bounds;
    private final int radius;
    private final int holePixels;
    private int filled;

    FillState(Mask hole, FloatPlane[] lab, int patch) {
        sourcePixels = IntStream.range(0, hole.size()).toArray();
        this.lab = lab;
        unknown = new Mask().copyFrom(hole);
        bounds = hole.bounds();
        radius = patch / 2;
        holePixels = hole.count();
        confidence = new FloatPlane(hole.width(), hole.height());
        for (int i = 0; i < hole.size(); i++) {
            confidence.data()[i] = 1 - hole.data()[i];
        }
    }

    Rect bounds() {
        return bounds;
    }

    /** For each pixel, the one that it was copied from, or else itself. */
    int[] sourcePixels() {
        return sourcePixels;
    }

    FloatPlane[] lab() {
        return lab;
    }

    Mask unknown() {
        return unknown;
    }

    FloatPlane confidence() {
        return confidence;
    }

    Rect patchAround(int x, int y) {
        return Rect.around(x, y, radius);
    }

    /** False outside the picture. */
    boolean isKnown(int x, int y) {
        return bounds.contains(x, y) && !unknown.get(x, y);
    }

    /** Whether a pixel is unknown and has a known neighbour. */
    boolean isOnFront(int x, int y) {
        return unknown.get(x, y) && (isKnown(x - 1, y) || isKnown(x + 1, y) || isKnown(x, y - 1) || isKnown(x, y + 1));
    }

    /** Whether a pixel's four neighbours are known. */
    boolean hasGradient(int x, int y) {
        return isKnown(x - 1, y) && isKnown(x + 1, y) && isKnown(x, y - 1) && isKnown(x, y + 1);
    }

    /** The central difference of lightness, where {@link #hasGradient}. */
    float gradientX(int x, int y) {
        return (lab[0].get(x + 1, y) - lab[0].get(x - 1, y)) / 2;
    }

    float gradientY(int x, int y) {
        return (lab[0].get(x, y + 1) - lab[0].get(x, y - 1)) / 2;
    }

    double shareFilled() {
        return (double) filled / holePixels;
    }

    /** 1 for an unknown pixel and 0 for a known one; outside the picture, as at the nearest edge. */
    int unknownAt(int x, int y) {
        return unknown.get(Math.max(0, Math.min(bounds.width() - 1, x)), Math.max(0, Math.min(bounds.height() - 1, y)))
                ? 1
                : 0;
    }

    /**
     * The confidence term (Koochari's equation 1). Unknown pixels have none, and those outside the picture do not
     * count.
     */
    float confidenceIn(Rect patch) {
        Rect part = patch.intersect(bounds);
        float sum = 0;
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                sum += confidence.get(x, y);
            }
        }
        return sum / part.area();
    }

    /** Fills a patch's unknown pixels from the patch whose top left pixel is {@code corner}. */
    void copy(int corner, Rect patch) {
        float inherited = confidenceIn(patch);
        Rect part = patch.intersect(bounds);
        int shift = corner - (patch.y() * bounds.width() + patch.x());
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                if (unknown.get(x, y)) {
                    copyPixel(y * bounds.width() + x, shift);
                    confidence.set(x, y, inherited);
                    unknown.set(x, y, false);
                }
            }
        }
    }

    /** Fills all that is unknown at once: each pixel from the known one that is given for it. */
    void copyAll(int[] sources) {
        unknown.forEachIndex(pixel -> copyPixel(pixel, sources[pixel] - pixel));
        unknown.clear();
    }

    private void copyPixel(int pixel, int shift) {
        sourcePixels[pixel] = pixel + shift;
        filled++;
        for (FloatPlane plane : lab) {
            plane.data()[pixel] = plane.data()[pixel + shift];
        }
    }
}
