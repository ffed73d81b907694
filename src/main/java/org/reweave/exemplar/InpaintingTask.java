package org.reweave.exemplar;

import java.util.function.DoubleConsumer;
import org.reweave.image.Mask;
import org.reweave.image.Picture;

/**
 * A task of spatial inpainting.
 *
 * @param hole the pixels to fill; some pixel must lie outside it
 * @param excluded the pixels that may not be copied from: the hole, and perhaps more
 * @param progress is told the share of the work that is done
 */
public record InpaintingTask(Picture picture, Mask hole, Mask excluded, DoubleConsumer progress) {
    /** With the whole known region as the source, and no report of progress. */
    public InpaintingTask(Picture picture, Mask hole) {
        this(picture, hole, hole, share -> {});
    }
}
