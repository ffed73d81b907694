package org.reweave.sparse;

import java.util.Arrays;
import org.reweave.image.EightBytes;
import org.reweave.image.FloatPlane;
import org.reweave.image.Plane;

/**
 * A fast version of {@link org.reweave.image.BilinearUpsampler} that writes 8-bit samples, within a level and a half of
 * it. The work at full size is on whole numbers, eight at a time. It also takes a grid that is finer than the plane, as
 * for subsampled chroma. For one thread.
 */
final class ByteUpsampler {
    private static final long HALVES = 0x0004000400040004L;

    /** Added to a float from 0 to 255, this leaves the nearest whole number in its low byte, far faster than a cast. */
    private static final float ROUNDER = 1 << 23;

    private final FloatPlane grid;
    private final int scaleX;
    private final int scaleY;
    private final int[] cells;
    private final byte[] blend;

    /** The two rows of the grid that were stretched last, each at the parity of its number. */
    private final byte[][] lines = new byte[2][];

    private final int[] lineNumbers = {-1, -1};

    /** A sample of the plane spans 2^scale cells, where a scale is from -2 to 2. */
    ByteUpsampler(FloatPlane grid, int scaleX, int scaleY) {
        this.grid = grid;
        this.scaleX = scaleX;
        this.scaleY = scaleY;
        cells = new int[grid.width()];
        blend = new byte[(grid.width() << Math.max(0, -scaleX)) + Long.BYTES];
        Arrays.setAll(lines, parity -> new byte[blend.length]);
    }

    void writeRow(Plane plane, int y) {
        int centre = centreInEighths(y, scaleY, grid.height());
        byte[] upper = line(centre >> 3, plane.width());
        byte[] lower = line((centre + 7) >> 3, plane.width());
        int share = centre & 7;
        for (int x = 0; x < plane.width(); x += Long.BYTES) {
            long above = EightBytes.get(upper, x);
            long below = EightBytes.get(lower, x);
            EightBytes.set(blend, x, mix(above, below, share) | mix(above >>> 8, below >>> 8, share) << 8);
        }
        System.arraycopy(blend, 0, plane.bytes(), plane.indexOf(0, y), plane.width());
    }

    private static long mix(long one, long other, int eighths) {
        return (((one & EightBytes.EVEN) * (8 - eighths) + (other & EightBytes.EVEN) * eighths + HALVES) >>> 3)
                & EightBytes.EVEN;
    }

    private static int centreInEighths(int sample, int scale, int cells) {
        return Math.max(0, Math.min(8 * (cells - 1), ((2 * sample + 1) << (scale + 2)) - 4));
    }

    private byte[] line(int row, int width) {
        byte[] line = lines[row & 1];
        if (lineNumbers[row & 1] != row) {
            lineNumbers[row & 1] = row;
            for (int x = 0; x < cells.length; x++) {
                cells[x] = Float.floatToRawIntBits(grid.data()[row * cells.length + x] + ROUNDER) & 0xFF;
            }
            if (scaleX < 0) {
                stretch(line);
            } else {
                shrink(line, width);
            }
        }
        return line;
    }

    /** Between two cells' centres lie two or four samples, at odd eighths of the way. One store writes them all. */
    private void stretch(byte[] line) {
        int count = 1 << -scaleX;
        long shares = count == 2 ? 0x0000_0006_0000_0002L : 0x0007_0003_0005_0001L;
        long rests = 2 * HALVES - shares;
        Arrays.fill(line, 0, count, (byte) cells[0]);
        for (int cell = 0; cell < cells.length; cell++) {
            int next = cells[Math.min(cell + 1, cells.length - 1)];
            long samples = ((cells[cell] * rests + next * shares + HALVES) >>> 3) & EightBytes.EVEN;
            EightBytes.set(line, cell * count + count / 2, samples | samples >>> 24);
        }
    }

    private void shrink(byte[] line, int width) {
        for (int x = 0; x < width; x++) {
            int centre = centreInEighths(x, scaleX, cells.length);
            line[x] = (byte) ((cells[centre >> 3] + cells[(centre + 7) >> 3] + 1) >> 1);
        }
    }
}
