package org.reweave.mask.find;

import java.util.Arrays;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** The autocorrelation of a picture's edges, by the Wiener-Khinchin theorem and a radix-2 FFT. */
final class Autocorrelation {
    private final FloatPlane real;
    private final Rect picture;

    /** The two planes are the real and the imaginary part of one signal. */
    Autocorrelation(FloatPlane across, FloatPlane down) {
        picture = Rect.ofSize(across.width(), across.height());
        // Padding by a half keeps the shifts that are asked for from wrapping round.
        int width = Integer.highestOneBit(3 * across.width() / 2 - 1) * 2;
        int height = Integer.highestOneBit(3 * across.height() / 2 - 1) * 2;
        FloatPlane[] signal = {new FloatPlane(width, height), new FloatPlane(width, height)};
        for (int y = 0; y < picture.height(); y++) {
            System.arraycopy(across.data(), y * picture.width(), signal[0].data(), y * width, picture.width());
            System.arraycopy(down.data(), y * picture.width(), signal[1].data(), y * width, picture.width());
        }
        transform(signal);
        for (int i = 0; i < signal[0].size(); i++) {
            float re = signal[0].data()[i];
            float im = signal[1].data()[i];
            signal[0].data()[i] = re * re + im * im;
        }
        signal[1].fill(0);
        transform(signal);
        real = signal[0];
    }

    /** For a shift of at most half the picture: 1 for none, and per pixel that still overlaps. */
    float at(int dx, int dy) {
        float overlap = (float) (picture.width() - Math.abs(dx)) * (picture.height() - Math.abs(dy)) / picture.area();
        return real.get(dx & (real.width() - 1), dy & (real.height() - 1)) / (real.get(0, 0) * overlap + 1e-9f);
    }

    /** Leaves the result transposed, so that doing it twice restores the axes. */
    private static void transform(FloatPlane[] signal) {
        transformColumns(signal[0], signal[1]);
        Arrays.setAll(signal, k -> Filters.transposed(signal[k]));
        transformColumns(signal[0], signal[1]);
    }

    private static void transformColumns(FloatPlane real, FloatPlane imaginary) {
        int width = real.width();
        int count = real.height();
        float[][] re = new float[count][];
        float[][] im = new float[count][];
        for (int y = 0; y < count; y++) {
            int from = (Integer.reverse(y) >>> Integer.numberOfLeadingZeros(count - 1)) * width;
            re[y] = Arrays.copyOfRange(real.data(), from, from + width);
            im[y] = Arrays.copyOfRange(imaginary.data(), from, from + width);
        }
        for (int half = 1; half < count; half *= 2) {
            for (int k = 0; k < half; k++) {
                float cos = (float) Math.cos(Math.PI * k / half);
                float sin = (float) -Math.sin(Math.PI * k / half);
                for (int y = k; y < count; y += 2 * half) {
                    butterflies(re[y], im[y], re[y + half], im[y + half], cos, sin);
                }
            }
        }
        for (int y = 0; y < count; y++) {
            System.arraycopy(re[y], 0, real.data(), y * width, width);
            System.arraycopy(im[y], 0, imaginary.data(), y * width, width);
        }
    }

    private static void butterflies(float[] re, float[] im, float[] otherRe, float[] otherIm, float cos, float sin) {
        for (int x = 0; x < re.length; x++) {
            float turnedRe = cos * otherRe[x] - sin * otherIm[x];
            float turnedIm = cos * otherIm[x] + sin * otherRe[x];
            otherRe[x] = re[x] - turnedRe;
            otherIm[x] = im[x] - turnedIm;
            re[x] += turnedRe;
            im[x] += turnedIm;
        }
    }
}
