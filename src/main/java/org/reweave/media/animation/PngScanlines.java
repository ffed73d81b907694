package org.reweave.media.animation;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import org.reweave.image.Frame;

/** PNG's pixel data: rows of interleaved big-endian samples, each less Paeth's prediction, deflated. */
final class PngScanlines {
    private static final int PAETH = 4;

    private PngScanlines() {}

    static void deflate(Frame picture, ByteArrayOutputStream out) {
        int pixelBytes = picture.planeCount() * picture.format().layout().depth() / Byte.SIZE;
        int length = pixelBytes * picture.format().width();
        // Each row starts with a pixel of zeros, which is what the filter takes to lie left of the first.
        byte[] above = new byte[pixelBytes + length];
        byte[] row = new byte[above.length];
        byte[] filtered = new byte[1 + length];
        filtered[0] = PAETH;
        try (OutputStream deflater = new DeflaterOutputStream(out)) {
            for (int y = 0; y < picture.format().height(); y++) {
                interleave(picture, y, row, pixelBytes);
                for (int i = 0; i < length; i++) {
                    int predicted = paeth(row[i] & 0xFF, above[i + pixelBytes] & 0xFF, above[i] & 0xFF);
                    filtered[1 + i] = (byte) (row[i + pixelBytes] - predicted);
                }
                deflater.write(filtered);
                System.arraycopy(row, 0, above, 0, row.length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void interleave(Frame picture, int y, byte[] row, int start) {
        boolean deep = picture.format().layout().depth() > Byte.SIZE;
        int at = start;
        for (int x = 0; x < picture.format().width(); x++) {
            for (int p = 0; p < picture.planeCount(); p++) {
                int sample = picture.plane(p).get(x, y);
                if (deep) {
                    row[at++] = (byte) (sample >> Byte.SIZE);
                }
                row[at++] = (byte) sample;
            }
        }
    }

    private static int paeth(int left, int above, int corner) {
        int fromLeft = Math.abs(above - corner);
        int fromAbove = Math.abs(left - corner);
        int fromCorner = Math.abs(left + above - 2 * corner);
        if (fromLeft <= fromAbove && fromLeft <= fromCorner) {
            return left;
        }
        return fromAbove <= fromCorner ? above : corner;
    }
}
