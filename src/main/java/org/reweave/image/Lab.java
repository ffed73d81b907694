package org.reweave.image;

import java.util.function.DoubleUnaryOperator;

/** CIE L*a*b* under D65, in which distance follows perceived difference. Every picture is taken to be sRGB. */
public final class Lab {
    private static final Curve LINEAR = new Curve(v -> v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4));
    private static final Curve CUBE_ROOT =
            new Curve(v -> v > 216.0 / 24389 ? Math.cbrt(v) : (24389.0 / 27 * v + 16) / 116);

    /** The lightness of black in a picture that has alpha. */
    private static final float OPAQUE_BLACK = 15;

    private Lab() {}

    /** Returns L, a and b; for a grey picture, L alone. */
    public static FloatPlane[] of(Picture picture) {
        FloatPlane[] lab = FloatPlane.several(picture.model().channels());
        for (FloatPlane plane : lab) {
            plane.reshape(picture.width(), picture.height());
        }
        RgbReader reader = new RgbReader(picture);
        float[] rgb = new float[3];
        for (int i = 0; i < lab[0].size(); i++) {
            reader.read(i, rgb);
            float red = LINEAR.at(rgb[0]);
            float green = LINEAR.at(rgb[1]);
            float blue = LINEAR.at(rgb[2]);
            float y = CUBE_ROOT.at(0.2126729f * red + 0.7151522f * green + 0.0721750f * blue);
            lab[0].data()[i] = 116 * y - 16;
            if (lab.length > 1) {
                lab[1].data()[i] = 500 * (CUBE_ROOT.at(0.4339499f * red + 0.3762098f * green + 0.1898403f * blue) - y);
                lab[2].data()[i] = 200 * (y - CUBE_ROOT.at(0.0177566f * red + 0.1094680f * green + 0.8727755f * blue));
            }
        }
        if (picture.channels().length > lab.length) {
            fade(lab, picture.channels()[lab.length]);
        }
        return lab;
    }

    /** What cannot be seen should not count, so see-through pixels tend to one colour, which is darker than black. */
    private static void fade(FloatPlane[] lab, FloatPlane alpha) {
        for (int i = 0; i < alpha.size(); i++) {
            float opacity = Levels.min(1, alpha.data()[i] / 255);
            lab[0].data()[i] = OPAQUE_BLACK + lab[0].data()[i] * (1 - OPAQUE_BLACK / 100);
            for (FloatPlane plane : lab) {
                plane.data()[i] *= opacity;
            }
        }
    }

    /** A function on 0 to 1, tabulated. */
    private static final class Curve {
        private static final int STEPS = 4096;
        private final float[] values = new float[STEPS + 2];

        Curve(DoubleUnaryOperator function) {
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) function.applyAsDouble((double) i / STEPS);
            }
        }

        float at(float value) {
            float position = value <= 0 ? 0 : value < 1 ? value * STEPS : STEPS;
            int step = (int) position;
            return values[step] + (position - step) * (values[step + 1] - values[step]);
        }
    }
}
