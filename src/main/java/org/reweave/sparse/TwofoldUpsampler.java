package org.reweave.sparse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import org.reweave.compute.Workers;
import org.reweave.image.EightBytes;
import org.reweave.image.Plane;

/**
 * A fast version of {@link org.reweave.image.BilinearUpsampler} for doubling 8-bit samples, which gives the nearest
 * sample to its result. Each long holds four sums of 16 bits.
 */
final class TwofoldUpsampler {
    private static final int ALL_BUT_ONE_LANE = Long.SIZE - Short.SIZE;
    private static final long HALVES = 0x0008000800080008L;

    private final Workers workers;

    TwofoldUpsampler(Workers workers) {
        this.workers = workers;
    }

    /** The half's sides are the whole's, halved and rounded up. Beyond it, its edge holds. */
    void upsample(Plane half, Plane whole) {
        int longs = (whole.width() + Long.BYTES - 1) / Long.BYTES;
        workers.forRows(whole.width(), whole.height(), (top, bottom) -> {
            WideRow[] byParity = {new WideRow(half, longs), new WideRow(half, longs)};
            long[] blended = new long[longs];
            ByteBuffer samples = bytes(Long.BYTES * longs);
            LongBuffer eights = samples.asLongBuffer();
            for (int y = top; y < bottom; y++) {
                int near = y >> 1;
                int far = Math.max(0, Math.min(half.height() - 1, near + 2 * (y & 1) - 1));
                blend(byParity[near & 1].seek(near), byParity[far & 1].seek(far), blended);
                eights.put(0, blended);
                samples.get(0, whole.bytes(), whole.indexOf(0, y), whole.width());
            }
        });
    }

    private static ByteBuffer bytes(int count) {
        return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The loop has one index and no product, so that the JIT vectorises it. */
    private static void blend(WideRow near, WideRow far, long[] into) {
        for (int i = 0; i < into.length; i++) {
            long even = (near.even[i] << 1) + near.even[i] + far.even[i] + HALVES;
            long odd = (near.odd[i] << 1) + near.odd[i] + far.odd[i] + HALVES;
            into[i] = (even >>> 4 & EightBytes.EVEN) | (odd << 4 & ~EightBytes.EVEN);
        }
    }

    /** The even and the odd samples of a row that is doubled in width, at four times their values. */
    private static final class WideRow {
        final long[] even;
        final long[] odd;

        private final Plane half;
        private final int[] fours;
        private final ByteBuffer padded;
        private final IntBuffer paddedFours;
        private int row = -1;

        WideRow(Plane half, int longs) {
            this.half = half;
            even = new long[longs];
            odd = new long[longs];
            fours = new int[longs + 1];
            padded = bytes(Integer.BYTES * fours.length);
            paddedFours = padded.asIntBuffer();
        }

        WideRow seek(int y) {
            if (row != y) {
                row = y;
                padded.put(0, half.bytes(), half.indexOf(0, y), half.width());
                padded.put(half.width(), padded.get(half.width() - 1));
                paddedFours.get(0, fours);
                widen();
            }
            return this;
        }

        private void widen() {
            long own = inLanes(fours[0]);
            long before = own << ALL_BUT_ONE_LANE;
            for (int i = 0; i < even.length; i++) {
                long after = inLanes(fours[i + 1]);
                even[i] = 3 * own + (own << Short.SIZE | before >>> ALL_BUT_ONE_LANE);
                odd[i] = 3 * own + (own >>> Short.SIZE | after << ALL_BUT_ONE_LANE);
                before = own;
                own = after;
            }
        }

        private static long inLanes(int fourBytes) {
            long bytes = Integer.toUnsignedLong(fourBytes);
            long pairs = (bytes | bytes << Short.SIZE) & 0x0000FFFF0000FFFFL;
            return (pairs | pairs << Byte.SIZE) & EightBytes.EVEN;
        }
    }
}
