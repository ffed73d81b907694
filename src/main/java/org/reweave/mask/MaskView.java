package org.reweave.mask;

import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Each frame's hole as a grey picture: white where pixels are removed. */
public final class MaskView implements View {
    private final Frame picture;

    public MaskView(VideoFormat video) {
        picture = blank(video);
    }

    private static Frame blank(VideoFormat video) {
        return new Frame(new VideoFormat(
                video.width(),
                video.height(),
                PixelLayout.GREY,
                ColourTags.FULL,
                video.pixelAspect(),
                Scan.PROGRESSIVE,
                video.timing()));
    }

    public static Frame pictureOf(Mask hole, VideoFormat video) {
        return draw(hole, blank(video));
    }

    /** At the mask's own size. */
    public static Frame pictureOf(Mask hole) {
        return pictureOf(
                hole, VideoFormat.of(hole.width(), hole.height(), PixelLayout.GREY, ColourTags.FULL, Timing.PICTURES));
    }

    private static Frame draw(Mask hole, Frame into) {
        byte[] grey = into.plane(0).bytes();
        for (int i = 0; i < grey.length; i++) {
            grey[i] = (byte) -hole.data()[i];
        }
        return into;
    }

    @Override
    public VideoFormat format() {
        return picture.format();
    }

    @Override
    public Frame of(Slot slot) {
        picture.setTime(slot.frame().time(), slot.frame().duration());
        return draw(slot.hole(), picture);
    }
}
