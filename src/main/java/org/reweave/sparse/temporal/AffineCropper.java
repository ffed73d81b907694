package org.reweave.sparse.temporal;

import org.reweave.compute.Resample;
import org.reweave.compute.Workers;
import org.reweave.image.EightBytes;
import org.reweave.image.Plane;

/**
 * Crops a frame from the canvas under an affine motion, bilinearly. Each run of eight samples is shifted as its middle
 * is, to a sixteenth of a sample, so that all eight are interpolated in one long.
 */
final class AffineCropper {
    private static final long HALVES = 0x0080008000800080L;
    private static final int RUN = Long.BYTES;

    /** Places are whole numbers with this many bits of fraction, of which the highest four are used. */
    private static final int FRACTION = 16;

    private static final int STEPS = 16;

    private final Workers workers;

    AffineCropper(Workers workers) {
        this.workers = workers;
    }

    /** The displacement must keep the frame a run inside the canvas's right edge, and a sample inside the others. */
    void crop(Plane canvas, Resample.Displacement by, Plane frame) {
        workers.forRows(frame.width(), frame.height(), (top, bottom) -> {
            byte[] line = new byte[frame.width() + RUN];
            for (int y = top; y < bottom; y++) {
                if (by.isByWholeCells()) {
                    int start = canvas.indexOf((int) by.u(), y + (int) by.v());
                    System.arraycopy(canvas.bytes(), start, frame.bytes(), frame.indexOf(0, y), frame.width());
                } else {
                    interpolate(canvas, by, y, line);
                    System.arraycopy(line, 0, frame.bytes(), frame.indexOf(0, y), frame.width());
                }
            }
        });
    }

    private static void interpolate(Plane canvas, Resample.Displacement by, int y, byte[] line) {
        byte[] samples = canvas.bytes();
        int stride = canvas.width();
        float middle = (RUN - 1) / 2f;
        float rounding = 0.5f / STEPS;
        int column = fixed(by.u() + by.ux() * middle + by.uy() * y + rounding);
        int row = fixed(y + by.v() + by.vx() * middle + by.vy() * y + rounding);
        int columnStep = fixed(RUN * (1 + by.ux()));
        int rowStep = fixed(RUN * by.vx());
        for (int x = 0; x < line.length - RUN; x += RUN, column += columnStep, row += rowStep) {
            int at = (row >> FRACTION) * stride + (column >> FRACTION);
            long right = column >> (FRACTION - 4) & (STEPS - 1);
            long down = row >> (FRACTION - 4) & (STEPS - 1);
            long upper = EightBytes.get(samples, at);
            long upperNext = EightBytes.get(samples, at + 1);
            long lower = EightBytes.get(samples, at + stride);
            long lowerNext = EightBytes.get(samples, at + stride + 1);
            long first = mix(upper & EightBytes.EVEN, lower & EightBytes.EVEN, down);
            long second = mix(upperNext & EightBytes.EVEN, lowerNext & EightBytes.EVEN, down);
            long third = mix(upperNext >>> 8 & EightBytes.EVEN, lowerNext >>> 8 & EightBytes.EVEN, down);
            long even = (mix(first, second, right) + HALVES) >>> 8 & EightBytes.EVEN;
            long odd = (mix(second, third, right) + HALVES) & ~EightBytes.EVEN;
            EightBytes.set(line, x, even | odd);
        }
    }

    /** Sixteen times the blend. A lane's borrow from its neighbour is paid back by the sum. */
    private static long mix(long from, long to, long sixteenths) {
        return from * STEPS + (to - from) * sixteenths;
    }

    private static int fixed(float place) {
        return Math.round(place * (1 << FRACTION));
    }
}
