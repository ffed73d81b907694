package org.reweave.mask.caption;

import org.reweave.image.Blob;
import org.reweave.image.Rect;

/**
 * A connected set of upright strokes: a letter, a piece of one, or several that touch.
 *
 * @param contrast how far it usually stands above the brighter of its two sides
 */
record Stem(Rect box, int peak, int contrast) {
    static Stem of(Blob blob, Brightness light) {
        int[] peak = {0};
        blob.forEachPixel((x, y) -> peak[0] = Math.max(peak[0], light.at(y * light.width() + x)));
        int feet = 0;
        for (Rect run : blob.runs()) {
            int first = run.y() * light.width() + run.x();
            int last = first + run.width() - 1;
            int left = Math.min(light.at(first - 1), light.at(Math.max(0, first - 2)));
            feet += Math.max(
                    left,
                    Math.min(
                            light.at(last + 1), light.at(Math.min(light.bounds().area() - 1, last + 2))));
        }
        return new Stem(blob.extent(), peak[0], peak[0] - feet / blob.runs().size());
    }
}
