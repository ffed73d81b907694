package org.reweave.mask;

import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.RgbReader;
import org.reweave.image.VideoFormat;

/** Tells what is painted in a mask picture: what is opaque, if it has a see-through layer, and else what is bright. */
final class Paint {
    private static final float HALF = 127.5f;

    private final Picture picture;

    Paint(VideoFormat format) {
        picture = new Picture(format.layout(), format.colour());
    }

    void read(Frame frame, Mask into) {
        VideoFormat format = frame.format();
        byte[] painted = into.reset(format.width(), format.height()).data();
        if (format.layout().equals(PixelLayout.GREY)) {
            byte[] grey = frame.plane(0).bytes();
            for (int i = 0, end = into.size(); i < end; i++) {
                painted[i] = (byte) (grey[i] >> 7 & 1);
            }
            return;
        }
        FloatPlane[] channels = picture.read(frame, format.bounds()).channels();
        if (format.layout().alpha()) {
            float[] alpha = channels[channels.length - 1].data();
            for (int i = 0; i < into.size(); i++) {
                painted[i] = (byte) (alpha[i] > HALF ? 1 : 0);
            }
            if (into.count() < into.size()) {
                return;
            }
        }
        markBright(painted, into.size());
    }

    /** By the brightest primary, so that red or blue paint counts as white does. */
    private void markBright(byte[] painted, int size) {
        RgbReader reader = new RgbReader(picture);
        float[] rgb = new float[3];
        for (int i = 0; i < size; i++) {
            reader.read(i, rgb);
            painted[i] = (byte) (rgb[0] > 0.5f || rgb[1] > 0.5f || rgb[2] > 0.5f ? 1 : 0);
        }
    }
}
