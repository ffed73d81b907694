package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.reweave.compute.Kernels;
import org.reweave.compute.RunBlend;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/** Blends a mosaic's picture into frames, under an affine motion. Each run of samples is shifted as its middle is. */
final class MosaicBlender {
    private static final int RUN = RunBlend.RUN;

    /** Rows that have the same shares. */
    private static final int STRIP = 4;

    /** Around each plane, so that a run may reach past its edge. */
    private static final int MARGIN = RUN + 1;

    private final PixelLayout layout;
    private final Kernels kernels;
    private final Plane[] padded;

    /** The mosaic's shares, for each run of the largest plane. */
    private final Grid fineShares;

    MosaicBlender(VideoFormat format, Kernels kernels) {
        layout = format.layout();
        this.kernels = kernels;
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
            kernels.workers()
                    .forRows(
                            into.width(),
                            into.height(),
                            (top, bottom) -> blendBand(plane, placement, into, top, bottom));
        }
    }

    private void blendBand(int plane, FixedAffine placement, Plane into, int top, int bottom) {
        RunBlend kernel = kernels.runBlend();
        int[] shares = new int[(into.width() + RUN - 1) / RUN];
        for (int y = top, end; y < bottom; y = end) {
            end = Math.min(bottom, (y / STRIP + 1) * STRIP);
            if (readShares(plane, y, shares)) {
                kernel.blend(
                        padded[plane],
                        axisOf(placement.x() + placement.xDown() * y, placement.xAcross(), placement.xDown(), RUN / 2),
                        axisOf(placement.y() + placement.yDown() * y, placement.yAcross(), placement.yDown(), 0),
                        shares,
                        into.view(new Rect(0, y, into.width(), end - y)));
            }
        }
    }

    /** From a coordinate of a row's first centre, and its slopes. A run starts so many samples before its middle. */
    private static RunBlend.Axis axisOf(long centre, long across, long down, int before) {
        long sample = 1L << RunBlend.Axis.FRACTION_BITS;
        long corner = centre + RUN / 2 * across + (MARGIN - before) * sample - sample / 2;
        return new RunBlend.Axis(corner + sample / RunBlend.STEPS / 2, RUN * across, down);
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
        int row = (y / STRIP * STRIP + STRIP / 2) << layout.shiftY(plane) >> fineShares.shift;
        int all = 0;
        for (int run = 0; run < sixteenths.length; run++) {
            float share = fineShares.values[fineShares.indexOf((2 * run + 1) << shiftX >> 1, row)];
            sixteenths[run] = (int) (share * RunBlend.STEPS + 0.5f);
            all |= sixteenths[run];
        }
        return all != 0;
    }
}
