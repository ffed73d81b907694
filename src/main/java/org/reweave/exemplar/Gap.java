package org.reweave.exemplar;

import java.util.function.DoubleConsumer;
import org.reweave.image.Mask;
import org.reweave.image.Picture;

/**
 * A picture that lacks some pixels.
 *
 * @param hole the pixels to fill; some pixel must lie outside it
 * @param barred the pixels that may not be copied from: the hole, and perhaps more
 * @param progress is told the share of the work that is done
 */
public record Gap(Picture picture, Mask hole, Mask barred, DoubleConsumer progress) {
    /** A gap that may be filled from anywhere, with no one watching. */
    public Gap(Picture picture, Mask hole) {
        this(picture, hole, hole, share -> {});
    }
}
