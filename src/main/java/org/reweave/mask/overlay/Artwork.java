package org.reweave.mask.overlay;

import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;

/** A logo as other programs keep one: a picture of red, green, blue and straight alpha. */
public final class Artwork {

    private Artwork() {}

    /** The matte of a picture, for a video's colour matrix. A picture with no alpha is opaque all over. */
    public static Matte matteOf(Frame picture, VideoFormat video) {
        VideoFormat format = picture.format();
        YccConverter own = new YccConverter(format);
        YccConverter target = new YccConverter(video);
        YccImage ink = own.read(picture, format.bounds());
        FloatPlane alpha = new FloatPlane(format.width(), format.height()).fill(255);
        if (format.layout().alpha()) {
            picture.plane(format.layout().planes() - 1).read(format.bounds(), alpha);
        }
        float[] rgb = new float[3];
        for (int i = 0; i < alpha.size(); i++) {
            alpha.data()[i] = Math.min(1, alpha.data()[i] / 255);
            for (int c = 0; c < rgb.length; c++) {
                rgb[c] = own.primary(c, ink.data(0)[i], ink.data(1)[i], ink.data(2)[i]);
            }
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                ink.data(c)[i] = alpha.data()[i] * target.fromRgb(c, rgb[0], rgb[1], rgb[2]);
            }
        }
        Matte whole = Matte.of(alpha, ink);
        return whole.crop(whole.trimmedBounds());
    }

    public static Frame pictureOf(Matte matte, VideoFormat video) {
        Rect size = matte.bounds();
        Frame picture = PackedMatte.deepRgba(size);
        YccConverter converter = new YccConverter(video);
        YccImage ink = matte.ink();
        new Mask().above(matte.alpha(), 0).forEachIndex(i -> {
            float alpha = matte.alpha().data()[i];
            for (int c = 0; c < 3; c++) {
                float primary = converter.primary(c, ink.data(0)[i], ink.data(1)[i], ink.data(2)[i]);
                picture.plane(c).setWorking(i % size.width(), i / size.width(), primary / alpha);
            }
            picture.plane(3).set(i % size.width(), i / size.width(), Math.round(Math.min(1, alpha) * PackedMatte.MOST));
        });
        return picture;
    }
}
