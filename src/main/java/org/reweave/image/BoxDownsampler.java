package org.reweave.image;

/** Averages the cells of a plane. Bytes are added in pairs, eight to a load. */
final class BoxDownsampler {
    private static final int MOST_ROWS = 4;

    private final Plane plane;
    private final int shiftX;
    private final int shiftY;
    private final int rowStep;

    BoxDownsampler(Plane plane, int shiftX, int shiftY) {
        this.plane = plane;
        this.shiftX = shiftX;
        this.shiftY = shiftY;
        rowStep = Math.max(1, (1 << shiftY) / MOST_ROWS);
    }

    /** The result has its size already. */
    void average(FloatPlane into) {
        float weight = Math.scalb((float) rowStep, 8 - plane.depth() - shiftX - shiftY);
        int[] sums = new int[into.width()];
        int loads = plane.depth() == 8 && shiftX > 0 ? (into.width() << shiftX) / Long.BYTES : 0;
        for (int cellY = 0; cellY < into.height(); cellY++) {
            int top = (cellY << shiftY) + rowStep / 2;
            int bottom = (cellY + 1) << shiftY;
            addByEights(loads, top, bottom, sums);
            addSingly(loads * Long.BYTES, top, bottom, sums);
            moveOut(sums, weight, into.data(), cellY * sums.length);
        }
    }

    private void addByEights(int loads, int top, int bottom, int[] sums) {
        byte[] bytes = plane.bytes();
        int start = plane.indexOf(0, top);
        int end = plane.indexOf(0, bottom);
        int step = plane.indexOf(0, top + rowStep) - start;
        for (int x = 0; x < loads * Long.BYTES; x += Long.BYTES) {
            long pairs = 0;
            for (int row = start; row < end; row += step) {
                long samples = EightBytes.get(bytes, row + x);
                pairs += (samples & EightBytes.EVEN) + ((samples >>> 8) & EightBytes.EVEN);
            }
            if (shiftX >= 3) {
                sums[x >> shiftX] += (int) ((pairs * 0x0001000100010001L) >>> 48);
            } else {
                sums[x >> shiftX] += (char) pairs;
                sums[(x + 2) >> shiftX] += (char) (pairs >>> 16);
                sums[(x + 4) >> shiftX] += (char) (pairs >>> 32);
                sums[(x + 6) >> shiftX] += (char) (pairs >>> 48);
            }
        }
    }

    private void addSingly(int first, int top, int bottom, int[] sums) {
        for (int y = top; y < bottom; y += rowStep) {
            for (int x = first; x < sums.length << shiftX; x++) {
                sums[x >> shiftX] += plane.get(x, y);
            }
        }
    }

    private static void moveOut(int[] sums, float weight, float[] means, int start) {
        for (int cell = 0; cell < sums.length; cell++) {
            means[start + cell] = sums[cell] * weight;
            sums[cell] = 0;
        }
    }
}
