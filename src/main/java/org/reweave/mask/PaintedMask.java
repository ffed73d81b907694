package org.reweave.mask;

import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** What is painted in a picture, for every frame; or in a video or a folder of pictures, one for each frame. */
public final class PaintedMask implements MaskSource {
    private final Source source;
    private final String name;
    private final Warnings warnings;
    private final Slot slot;
    private final Paint paint;
    private final Mask painted = new Mask();
    private long used;

    /** Takes over the source, and closes it even if it is refused. */
    public PaintedMask(Source source, String name, VideoFormat video, Warnings warnings) {
        VideoFormat format = source.format();
        if (!format.bounds().equals(video.bounds())) {
            source.close();
            throw new BadInputException("the mask %s is %dx%d, but the picture is %dx%d; save it at that size"
                    .formatted(name, format.width(), format.height(), video.width(), video.height()));
        }
        this.source = source;
        this.name = name;
        this.warnings = warnings;
        slot = new Slot(format);
        paint = new Paint(format);
    }

    @Override
    public void addTo(Mask hole, Neighbourhood frames) {
        hole.add(next());
    }

    /** The next frame's mask, valid until the next call. */
    public Mask next() {
        if (used == 0 || !source.isStill()) {
            if (!source.read(slot)) {
                throw new BadInputException("the mask " + name + " ends at frame " + used + ", but the video goes on");
            }
            paint.read(slot.frame(), painted);
            used++;
        }
        return painted;
    }

    @Override
    public void endOfStream() {
        if (!source.isStill() && source.read(slot)) {
            warnings.warn(
                    "the mask " + name + " has more frames than the video's " + used + "; the rest were not used");
        }
    }

    @Override
    public void close() {
        source.close();
    }
}
