package org.reweave.fill;

import org.reweave.exemplar.Completer;
import org.reweave.fault.BadInputException;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;

/** Completes pixels from their own picture, in a window around each group of them. For one thread. */
final class Inventor {
    private final Completer completer;
    private final Picture picture;
    private final int surroundings;
    private final Mask hole = new Mask();
    private final Mask unknown = new Mask();

    /**
     * Pixels up to {@code surroundings} from a hole may be copied from. More finds better matches, and takes longer.
     */
    Inventor(VideoFormat format, Completer completer, int surroundings) {
        this.completer = completer;
        this.surroundings = surroundings;
        picture = new Picture(format.layout(), format.colour());
    }

    /** Returns false if the holes leave nothing to copy from. */
    boolean invent(Frame frame, Mask holes) {
        for (Rect region : Regions.of(holes, surroundings + (1 << PixelLayout.MAX_CHROMA_SHIFT))) {
            Rect window = region.grow(surroundings)
                    .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                    .intersect(holes.bounds());
            Morphology.growToChroma(hole.crop(holes, window), frame.format().layout(), unknown);
            if (unknown.isFull()) {
                return false;
            }
            completer.complete(picture.read(frame, window), unknown);
            picture.write(frame, window, hole);
        }
        return true;
    }

    static BadInputException nothingToCopy() {
        return new BadInputException("the mask covers the whole picture, so there is nothing to fill it from; "
                + "if it marks what to keep, add --invert-mask");
    }
}
