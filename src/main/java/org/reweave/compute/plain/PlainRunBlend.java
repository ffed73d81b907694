package org.reweave.compute.plain;

import org.reweave.compute.RunBlend;
import org.reweave.image.EightBytes;
import org.reweave.image.Plane;
import org.reweave.image.Workspace;

/** A run is interpolated and blended in one long. */
public class PlainRunBlend implements RunBlend {
    private static final long HALVES = 0x0008000800080008L;

    /** A copy of the row, in whole runs. */
    private byte[] line = {};

    /** One row's work. Its samples start at the line's first byte. */
    protected record Row(Plane source, Axis across, Axis down, int[] shares, int y, byte[] line) {
        /** Of the sample that a run's place lies in, or -1 if the source lacks any that the run needs. */
        public int indexOf(int run) {
            int column = across.wholeAt(run, y);
            int row = down.wholeAt(run, y);
            boolean inside = (column | row | (source.width() - RUN - 1 - column) | (source.height() - 2 - row)) >= 0;
            return inside ? source.indexOf(column, row) : -1;
        }

        public int stride() {
            return source.indexOf(0, 1) - source.indexOf(0, 0);
        }
    }

    @Override
    public void blend(Plane source, Axis across, Axis down, int[] shares, Plane into) {
        line = Workspace.atLeast(line, RUN * shares.length);
        for (int y = 0; y < into.height(); y++) {
            System.arraycopy(into.bytes(), into.indexOf(0, y), line, 0, into.width());
            blendRow(new Row(source, across, down, shares, y, line));
            System.arraycopy(line, 0, into.bytes(), into.indexOf(0, y), into.width());
        }
    }

    protected void blendRow(Row row) {
        blendRuns(row, 0, row.shares.length);
    }

    protected static void blendRuns(Row row, int from, int to) {
        byte[] samples = row.source.bytes();
        int stride = row.stride();
        for (int run = from; run < to; run++) {
            int share = row.shares[run];
            int at = share == 0 ? -1 : row.indexOf(run);
            if (at >= 0) {
                int right = row.across.stepsAt(run, row.y);
                int below = row.down.stepsAt(run, row.y);
                long eight = (right | below) == 0
                        ? EightBytes.get(samples, at)
                        : interpolate(samples, at, stride, right, below);
                EightBytes.set(
                        row.line,
                        run * RUN,
                        share == STEPS ? eight : mixBytes(EightBytes.get(row.line, run * RUN), eight, share));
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
