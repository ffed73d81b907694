package org.reweave.mask;

import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Scan;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Each frame's hole as a grey picture: white where pixels are removed. */
public final class MaskView implements View {
    private final Frame picture;

    public MaskView(VideoFormat video) {
        picture = new Frame(new VideoFormat(
                video.width(),
                video.height(),
                PixelLayout.GREY,
                ColourTags.FULL,
                video.pixelAspect(),
                Scan.PROGRESSIVE,
                video.timing()));
    }

    @Override
    public VideoFormat format() {
        return picture.format();
    }

    @Override
    public Frame of(Slot slot) {
        byte[] hole = slot.hole().data();
        byte[] grey = picture.plane(0).bytes();
        for (int i = 0; i < grey.length; i++) {
            grey[i] = (byte) -hole[i];
        }
        picture.setTime(slot.frame().time(), slot.frame().duration());
        return picture;
    }
}
