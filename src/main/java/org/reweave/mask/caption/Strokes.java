package org.reweave.mask.caption;

import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Finds strokes: short runs of pixels between a steep rise and a steep fall. */
record Strokes(int leastStep, int widest, int leastPeak) {
    /** Marks the strokes that rows cross, in a part of the area. */
    void markUpright(Brightness light, Rect part, Mask into) {
        for (int y = part.y(); y < part.bottom(); y++) {
            scan(light, y * light.width() + part.x(), 1, part.width(), into);
        }
    }

    /** Marks the strokes that columns cross. */
    void markLevel(Brightness light, Rect part, Mask into) {
        for (int x = part.x(); x < part.right(); x++) {
            scan(light, part.y() * light.width() + x, light.width(), part.height(), into);
        }
    }

    /** Steps are taken over two pixels, since edges are soft. */
    private void scan(Brightness light, int start, int step, int length, Mask into) {
        int rise = -widest - 3;
        for (int i = 2; i < length; i++) {
            int change = light.at(start + i * step) - light.at(start + (i - 2) * step);
            if (change >= leastStep && i - rise > 1) {
                rise = i;
            } else if (change <= -leastStep && i - rise <= widest + 2) {
                mark(light, start + (rise - 2) * step, step, Math.min(i + 2, length) - rise + 2, into);
                rise = -widest - 3;
            }
        }
    }

    /** Marks what lies above half of the peak's height over its higher foot. */
    private void mark(Brightness light, int start, int step, int length, Mask into) {
        int peak = 0;
        for (int i = 1; i < length - 1; i++) {
            peak = Math.max(peak, light.at(start + i * step));
        }
        int foot = Math.max(
                light.at(start),
                Math.min(light.at(start + (length - 2) * step), light.at(start + (length - 1) * step)));
        for (int i = 1; i < length - 1 && peak >= leastPeak; i++) {
            if (2 * light.at(start + i * step) > peak + foot) {
                into.data()[start + i * step] = 1;
            }
        }
    }
}
