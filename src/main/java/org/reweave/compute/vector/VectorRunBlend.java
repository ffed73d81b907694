package org.reweave.compute.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.reweave.compute.vector.ByteLanes.EVEN;
import static org.reweave.compute.vector.ByteLanes.even;
import static org.reweave.compute.vector.ByteLanes.load;
import static org.reweave.compute.vector.ByteLanes.mix;
import static org.reweave.compute.vector.ByteLanes.odd;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import org.reweave.compute.plain.PlainRunBlend;
import org.reweave.image.Plane;
import org.reweave.image.Workspace;

/**
 * Half a run in each lane. Runs go together while they lie end to end in the source, as most do under a camera's
 * motion, and the rest go the plain way. Each step is a loop of its own, since the compiler gives up on large ones.
 */
final class VectorRunBlend extends PlainRunBlend {
    private static final int LANES_A_RUN = RUN / Integer.BYTES;
    private static final int RUNS = Lanes.COUNT / LANES_A_RUN;

    /** In lanes. */
    private static final int LONGEST_SPAN = 256;

    private static final int[] RUN_OF_LANE =
            IntStream.range(0, LONGEST_SPAN).map(lane -> lane / LANES_A_RUN).toArray();
    private static final int HALVES = 0x00080008;

    private int[] laneShares = {};
    private final int[] steps = new int[LONGEST_SPAN];

    // Between two rows: each lane's even samples, its odd ones, and the ones after those.
    private final int[] evens = new int[LONGEST_SPAN];
    private final int[] odds = new int[LONGEST_SPAN];
    private final int[] nexts = new int[LONGEST_SPAN];

    @Override
    public void blend(Plane source, Axis across, Axis down, int[] shares, Plane into) {
        laneShares = Workspace.atLeast(laneShares, LANES_A_RUN * shares.length);
        for (int lane = 0; lane < LANES_A_RUN * shares.length; lane++) {
            laneShares[lane] = shares[lane / LANES_A_RUN];
        }
        super.blend(source, across, down, shares, into);
    }

    @Override
    protected void blendRow(Row row) {
        for (int run = 0, end; run < row.shares().length; run = end) {
            end = endOfSpan(row, run);
            if (end > run) {
                blendSpan(row, run, LANES_A_RUN * (end - run));
            } else {
                end = Math.min(run + RUNS, row.shares().length);
                blendRuns(row, run, end);
            }
        }
    }

    /** In whole vectors. Places lie on a line, so the runs between two that fit do so too. */
    private static int endOfSpan(Row row, int first) {
        int most = row.indexOf(first) < 0 ? 0 : Math.min(row.shares().length - first, LONGEST_SPAN / LANES_A_RUN);
        int length = 0;
        while (length + RUNS <= most && liesInLine(row, first, first + length + RUNS - 1)) {
            length += RUNS;
        }
        return first + length;
    }

    private static boolean liesInLine(Row row, int first, int last) {
        return row.indexOf(last) >= 0
                && row.down().wholeAt(last, row.y()) == row.down().wholeAt(first, row.y())
                && row.across().wholeAt(last, row.y()) == row.across().wholeAt(first, row.y()) + RUN * (last - first);
    }

    private void blendSpan(Row row, int run, int lanes) {
        byte[] samples = row.source().bytes();
        int at = row.indexOf(run);
        findSteps(row.down(), run, row.y(), lanes);
        mixRows(samples, at, row.stride(), 0, lanes, evens);
        mixRows(samples, at + 1, row.stride(), 0, lanes, odds);
        mixRows(samples, at + 1, row.stride(), Byte.SIZE, lanes, nexts);
        findSteps(row.across(), run, row.y(), lanes);
        mixColumns(evens, odds, lanes);
        mixColumns(odds, nexts, lanes);
        mixInto(row.line(), run * LANES_A_RUN, lanes);
    }

    /** How far into its sample each run lies. Whole samples are dropped, so they may overflow. */
    private void findSteps(Axis axis, int run, int y, int lanes) {
        int first = (int) axis.at(run, y);
        int eachRun = (int) axis.eachRun();
        for (int i = 0; i < lanes; i += Lanes.COUNT) {
            load(RUN_OF_LANE, i)
                    .mul(eachRun)
                    .add(first)
                    .lanewise(LSHR, Axis.FINE_BITS)
                    .and(STEPS - 1)
                    .intoArray(steps, i);
        }
    }

    private void mixRows(byte[] samples, int at, int stride, int shift, int lanes, int[] into) {
        for (int i = 0; i < lanes; i += Lanes.COUNT) {
            IntVector upper = load(samples, at + Integer.BYTES * i).lanewise(LSHR, shift);
            IntVector lower = load(samples, at + stride + Integer.BYTES * i).lanewise(LSHR, shift);
            mix(even(upper), even(lower), load(steps, i)).intoArray(into, i);
        }
    }

    /** The rounded samples replace the left ones. */
    private void mixColumns(int[] lefts, int[] rights, int lanes) {
        for (int i = 0; i < lanes; i += Lanes.COUNT) {
            odd(mix(load(lefts, i), load(rights, i), load(steps, i)).add(STEPS * HALVES))
                    .intoArray(lefts, i);
        }
    }

    private void mixInto(byte[] line, int firstLane, int lanes) {
        for (int i = 0; i < lanes; i += Lanes.COUNT) {
            int at = Integer.BYTES * (firstLane + i);
            IntVector own = load(line, at);
            IntVector shares = load(laneShares, firstLane + i);
            IntVector low = mix(even(own), load(evens, i), shares).add(HALVES).lanewise(LSHR, STEP_BITS);
            IntVector high = mix(odd(own), load(odds, i), shares).add(HALVES).lanewise(LSHL, STEP_BITS);
            even(low).or(high.and(~EVEN)).reinterpretAsBytes().intoArray(line, at);
        }
    }
}
