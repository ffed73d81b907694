package org.reweave.mask;

import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** What is painted in a picture, for every frame; or in a video or a folder of pictures, one for each frame. */
public final class PaintedMask implements MaskSource {
    private final Source source;
    private final String name;
    private final Warnings warnings;
    private final Slot slot;
    private final Paint paint;
    private final Mask drawn = new Mask();
    private final Mask painted;
    private Part part = Part.WHOLE;
    private long used;
    private long firstWanted;

    /** How much of its video a run takes. */
    private enum Part {
        WHOLE,
        EXCERPT
    }

    /** Takes over the source, and closes it even if it is refused. */
    public PaintedMask(Source source, String name, VideoFormat video, Warnings warnings) {
        VideoFormat format = source.format();
        if (!hasShape(format, video.width(), video.height())
                && !hasShape(format, video.width() * video.pixelAspect().value(), video.height())) {
            source.close();
            throw new BadInputException("the mask %s is %dx%d, but the picture is %dx%d; save it in that shape"
                    .formatted(name, format.width(), format.height(), video.width(), video.height()));
        }
        this.source = source;
        this.name = name;
        this.warnings = warnings;
        slot = new Slot(format);
        paint = new Paint(format);
        painted = format.bounds().equals(video.bounds()) ? drawn : new Mask(video.width(), video.height());
    }

    /** To within the rounding of either's sides. */
    private static boolean hasShape(VideoFormat mask, double width, double height) {
        return Math.abs(mask.width() * height - mask.height() * width)
                <= Math.max(Math.max(width, height), Math.max(mask.width(), mask.height()));
    }

    /** For a run that leaves out so many of its video's first frames, and a source that has left out so many. */
    public PaintedMask forExcerpt(long leftOutOfSource, long leftOutOfVideo) {
        part = Part.EXCERPT;
        used = leftOutOfSource;
        firstWanted = leftOutOfVideo;
        return this;
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        while (used < firstWanted) {
            advance();
        }
        hole.add(frames.current().isReplay() ? painted : next());
    }

    /** The next frame's mask, valid until the next call. */
    public Mask next() {
        if (used == 0 || !source.isStill()) {
            advance();
            paint.read(slot.frame(), drawn);
            if (!painted.bounds().equals(drawn.bounds())) {
                scale();
            }
        }
        return painted;
    }

    private void advance() {
        if (!source.read(slot)) {
            throw new BadInputException("the mask " + name + " ends at frame " + used + ", but the video goes on");
        }
        used++;
    }

    private void scale() {
        for (int y = 0; y < painted.height(); y++) {
            int row = (int) ((y + 0.5) * drawn.height() / painted.height());
            for (int x = 0; x < painted.width(); x++) {
                painted.set(x, y, drawn.get((int) ((x + 0.5) * drawn.width() / painted.width()), row));
            }
        }
    }

    @Override
    public void endOfStream() {
        long all = used;
        while (part == Part.WHOLE && !source.isStill() && source.read(slot)) {
            all++;
        }
        if (all > used) {
            warnings.warn(
                    "the mask " + name + " has " + all + " frames, and the video " + used + "; the rest were not used");
        }
    }

    @Override
    public void close() {
        source.close();
    }
}
