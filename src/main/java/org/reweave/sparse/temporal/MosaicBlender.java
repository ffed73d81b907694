package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.reweave.compute.Workers;
import org.reweave.image.EightBytes;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/**
 * Blends a mosaic's picture into frames, under an affine motion. Each run of eight samples is shifted as its middle is,
 * to a sixteenth of a sample, so that all eight are interpolated and blended in one long.
 */
final class MosaicBlender {
    private static final int RUN = Long.BYTES;
    private static final int STEPS = 16;
    private static final long HALVES = 0x0008000800080008L;

    /** Around each plane, so that a run may reach past its edge. */
    private static final int MARGIN = RUN + 1;

    private final PixelLayout layout;
    private final Workers workers;
    private final Plane[] padded;

    /** The mosaic's shares, for each run of the largest plane. */
    private final Grid fineShares;

    MosaicBlender(VideoFormat format, Workers workers) {
        layout = format.layout();
        this.workers = workers;
        fineShares = new Grid(format.bounds(), Integer.numberOfTrailingZeros(RUN));
        padded = new Plane[layout.planes()];
        Arrays.setAll(padded, p -> {
            Rect size =
                    format.bounds().coarser(layout.shiftX(p), layout.shiftY(p)).grow(MARGIN);
            return new Plane(size.width(), size.height(), Byte.SIZE);
        });
    }

    /** Has a plane of the picture drawn. */
    void load(int plane, Consumer<Plane> drawing) {
        drawing.accept(padded[plane].view(padded[plane].bounds().grow(-MARGIN)));
        repeatEdges(padded[plane]);
    }

    private static void repeatEdges(Plane plane) {
        byte[] bytes = plane.bytes();
        for (int y = 0; y < plane.height(); y++) {
            int start = plane.indexOf(0, y);
            int end = start + plane.width();
            System.arraycopy(
                    bytes,
                    plane.indexOf(0, Math.max(MARGIN, Math.min(plane.height() - 1 - MARGIN, y))),
                    bytes,
                    start,
                    plane.width());
            Arrays.fill(bytes, start, start + MARGIN, bytes[start + MARGIN]);
            Arrays.fill(bytes, end - MARGIN, end, bytes[end - MARGIN - 1]);
        }
    }

    /**
     * @param motion from the frame to the mosaic
     * @param shares of the mosaic, from 0 to 1
     */
    void blend(AffineMotion motion, Grid shares, Frame frame) {
        fineShares.resample(shares);
        for (int p = 0; p < padded.length; p++) {
            int plane = p;
            Plane into = frame.plane(p);
            FixedAffine placement = FixedAffine.of(inPlane(motion, layout.shiftX(p), layout.shiftY(p)));
            workers.forRows(into.width(), into.height(), (top, bottom) -> {
                byte[] line = new byte[into.width() + RUN];
                int[] sixteenths = new int[(into.width() + RUN - 1) / RUN];
                boolean any = false;
                for (int y = top; y < bottom; y++) {
                    if (y == top || y % 4 == 0) {
                        any = readShares(plane, y, sixteenths);
                    }
                    if (any) {
                        System.arraycopy(into.bytes(), into.indexOf(0, y), line, 0, into.width());
                        blendRow(padded[plane], placement, y, sixteenths, line);
                        System.arraycopy(line, 0, into.bytes(), into.indexOf(0, y), into.width());
                    }
                }
            });
        }
    }

    private static AffineMotion inPlane(AffineMotion motion, int shiftX, int shiftY) {
        float width = 1 << shiftX;
        float height = 1 << shiftY;
        float x = (width - 1) / 2;
        float y = (height - 1) / 2;
        return new AffineMotion(
                motion.uAt(x, y) / width,
                motion.ux(),
                motion.uy() * height / width,
                motion.vAt(x, y) / height,
                motion.vx() * width / height,
                motion.vy());
    }

    /** Returns whether any is above 0. */
    private boolean readShares(int plane, int y, int[] sixteenths) {
        int shiftX = layout.shiftX(plane);
        int row = (y / 4 * 4 + 2) << layout.shiftY(plane) >> fineShares.shift;
        int all = 0;
        for (int run = 0; run < sixteenths.length; run++) {
            float share = fineShares.values[fineShares.indexOf((2 * run + 1) << shiftX >> 1, row)];
            sixteenths[run] = (int) (share * STEPS + 0.5f);
            all |= sixteenths[run];
        }
        return all != 0;
    }

    private static void blendRow(Plane mosaic, FixedAffine placement, int y, int[] shares, byte[] line) {
        byte[] samples = mosaic.bytes();
        int stride = mosaic.width();
        int lastColumn = (stride - RUN) * STEPS - 1;
        int lastRow = (mosaic.height() - 1) * STEPS - 1;
        // From a sample's centre to its corner, with the margin and the rounding.
        int offset = MARGIN * Places.PIXEL - Places.HALF + Places.PIXEL / STEPS / 2;
        for (int run = 0; run < shares.length; run++) {
            if (shares[run] == 0) {
                continue;
            }
            int column = (placement.xOf(run * RUN + RUN / 2, y) + offset - RUN / 2 * Places.PIXEL) >> 4;
            int row = (placement.yOf(run * RUN + RUN / 2, y) + offset) >> 4;
            if ((column | row | (lastColumn - column) | (lastRow - row)) >= 0) {
                int at = (row >> 4) * stride + (column >> 4);
                long eight = ((column | row) & (STEPS - 1)) == 0
                        ? EightBytes.get(samples, at)
                        : interpolate(samples, at, stride, column & (STEPS - 1), row & (STEPS - 1));
                EightBytes.set(
                        line,
                        run * RUN,
                        shares[run] == STEPS ? eight : mixBytes(EightBytes.get(line, run * RUN), eight, shares[run]));
            }
        }
    }

    /** The four weights add up to 256, so a sum just fits its lane. Odd samples are the even ones' right neighbours. */
    private static long interpolate(byte[] samples, int at, int stride, long right, long down) {
        long upper = EightBytes.get(samples, at);
        long lower = EightBytes.get(samples, at + stride);
        long first = mix(upper & EightBytes.EVEN, lower & EightBytes.EVEN, down);
        long second = mix(upper >>> 8 & EightBytes.EVEN, lower >>> 8 & EightBytes.EVEN, down);
        long ninth = mix(samples[at + RUN] & 0xFF, samples[at + stride + RUN] & 0xFF, down);
        long even = mix(first, second, right) + STEPS * HALVES;
        long odd = mix(second, first >>> 16 | ninth << 48, right) + STEPS * HALVES;
        return (even >>> 8 & EightBytes.EVEN) | (odd & ~EightBytes.EVEN);
    }

    private static long mixBytes(long from, long to, long sixteenths) {
        long even = mix(from & EightBytes.EVEN, to & EightBytes.EVEN, sixteenths) + HALVES;
        long odd = mix(from >>> 8 & EightBytes.EVEN, to >>> 8 & EightBytes.EVEN, sixteenths) + HALVES;
        return (even >>> 4 & EightBytes.EVEN) | (odd << 4 & ~EightBytes.EVEN);
    }

    /** Sixteen times the blend. A lane's borrow from its neighbour is paid back by the sum. */
    private static long mix(long from, long to, long sixteenths) {
        return from * STEPS + (to - from) * sixteenths;
    }
}
