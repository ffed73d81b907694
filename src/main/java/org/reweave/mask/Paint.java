package org.reweave.mask;

import org.reweave.image.ColourModel;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.RgbReader;
import org.reweave.image.VideoFormat;

/**
 * Tells what is painted in a mask picture: what is opaque, if it has a see-through layer, and else what is bright. Both
 * are judged against the picture's own strongest paint, so that dark paint and values of 0 and 1 count.
 */
final class Paint {
    /** Nothing fainter than this, in levels, is told from a lossy codec's noise. */
    private static final float FAINT = 16;

    private final Picture picture;
    private final FloatPlane strengths = new FloatPlane();

    Paint(VideoFormat format) {
        picture = new Picture(format.layout(), format.colour());
    }

    void read(Frame frame, Mask into) {
        VideoFormat format = frame.format();
        PixelLayout layout = format.layout();
        if (layout.alpha()) {
            frame.plane(layout.planes() - 1).read(format.bounds(), strengths);
            if (!into.above(strengths, peak() / 2).isFull()) {
                return;
            }
        }
        float black = layout.model() == ColourModel.GREY ? format.black(0) : 0;
        if (layout.model() == ColourModel.GREY) {
            frame.plane(0).read(format.bounds(), strengths);
        } else {
            readBrightestPrimary(frame);
        }
        float peak = peak() - black;
        float faintLevel = layout.model() == ColourModel.YUV ? FAINT : 0;
        into.above(strengths, black + (peak > FAINT ? peak / 2 : faintLevel));
    }

    private float peak() {
        float peak = 0;
        for (int i = 0; i < strengths.size(); i++) {
            peak = Levels.max(peak, strengths.data()[i]);
        }
        return peak;
    }

    /** So that red or blue paint counts as white does. */
    private void readBrightestPrimary(Frame frame) {
        RgbReader reader = new RgbReader(picture.read(frame, frame.format().bounds()));
        float[] values = strengths.reshape(picture.width(), picture.height()).data();
        float[] rgb = new float[3];
        for (int i = 0; i < strengths.size(); i++) {
            reader.read(i, rgb);
            values[i] = 255 * Levels.min(1, Levels.max(rgb[0], Levels.max(rgb[1], rgb[2])));
        }
    }
}
