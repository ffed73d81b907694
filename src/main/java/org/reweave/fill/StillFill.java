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
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Stage;

/** Completes each frame from that frame alone, in a window around each hole. */
public final class StillFill implements Stage {
    /** Pixels around a hole that may be copied from. More finds better matches, and takes longer. */
    private static final int SURROUNDINGS = 256;

    private final Completer completer;
    private final Picture picture;
    private final Mask hole = new Mask();
    private final Mask unknown = new Mask();

    public StillFill(VideoFormat format, Completer completer) {
        this.completer = completer;
        picture = new Picture(format.layout(), format.colour());
    }

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public void process(Neighbourhood frames) {
        Frame frame = frames.current().frame();
        Mask holes = frames.current().hole();
        for (Rect region : Regions.of(holes, SURROUNDINGS + (1 << PixelLayout.MAX_CHROMA_SHIFT))) {
            Rect window = region.grow(SURROUNDINGS)
                    .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                    .intersect(holes.bounds());
            Morphology.growToChroma(hole.crop(holes, window), frame.format().layout(), unknown);
            if (unknown.count() == unknown.size()) {
                throw new BadInputException("the mask covers the whole picture, so there is nothing to fill it from; "
                        + "if it marks what to keep, add --invert-mask");
            }
            completer.complete(picture.read(frame, window), unknown);
            picture.write(frame, window, hole);
        }
    }
}
