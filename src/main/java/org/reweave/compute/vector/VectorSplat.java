package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.Scatter;
import org.reweave.image.Workspace;

/**
 * The splat turned inside out: a block of cells gathers from the points near it, so that its sums stay in registers.
 */
final class VectorSplat implements Splat {
    private static final int BLOCK_ROWS = 16;
    private static final int ROWS_AT_ONCE = 4;

    private final Workers workers;
    private final ThreadLocal<Block> blocks = ThreadLocal.withInitial(Block::new);

    VectorSplat(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void average(Scatter points, float[] values, Footprint across, Footprint down, FloatPlane into) {
        into.reshape(across.cells(points.width()), down.cells(points.height()));
        Rect grid = Rect.ofSize(into.width(), into.height());
        workers.forEach((grid.height() + BLOCK_ROWS - 1) / BLOCK_ROWS, band -> {
            Block block = blocks.get();
            for (int left = 0; left < grid.width(); left += Lanes.COUNT) {
                Rect cells = new Rect(left, band * BLOCK_ROWS, Lanes.COUNT, BLOCK_ROWS).intersect(grid);
                block.gather(points, values, across, down, cells);
                for (int row = 0; row < cells.height(); row += ROWS_AT_ONCE) {
                    block.averageRows(across.weights(), down.weights(), row);
                }
                block.store(cells, into);
            }
        });
    }

    /** One thread's workspace. */
    private static final class Block {
        private final float[] means = new float[BLOCK_ROWS * Lanes.COUNT];
        private int[] near = new int[0];
        private int[] acrossAt = new int[0];
        private int[] downAt = new int[0];
        private float[] nearValues = new float[0];
        private int count;

        void gather(Scatter points, float[] values, Footprint across, Footprint down, Rect cells) {
            near = Workspace.atLeast(near, points.count() + 1);
            count = points.findIn(
                    Rect.between(
                            (cells.x() - across.reach()) << across.shift(), (cells.y() - down.reach()) << down.shift(),
                            (cells.right() + across.reach()) << across.shift(),
                                    (cells.bottom() + down.reach()) << down.shift()),
                    near);
            acrossAt = Workspace.atLeast(acrossAt, count);
            downAt = Workspace.atLeast(downAt, count);
            nearValues = Workspace.atLeast(nearValues, count);
            for (int i = 0; i < count; i++) {
                acrossAt[i] = across.indexOf(points.xs()[near[i]], cells.x());
                downAt[i] = down.indexOf(points.ys()[near[i]], cells.y());
                nearValues[i] = values[near[i]];
            }
        }

        void averageRows(float[] across, float[] down, int row) {
            FloatVector sum0 = Lanes.all(0);
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            FloatVector total0 = sum0;
            FloatVector total1 = sum0;
            FloatVector total2 = sum0;
            FloatVector total3 = sum0;
            for (int i = 0; i < count; i++) {
                FloatVector weights = Lanes.load(across, acrossAt[i]);
                FloatVector weighted = weights.mul(Lanes.all(nearValues[i]));
                int at = downAt[i] + row;
                FloatVector row0 = Lanes.all(down[at]);
                FloatVector row1 = Lanes.all(down[at + 1]);
                FloatVector row2 = Lanes.all(down[at + 2]);
                FloatVector row3 = Lanes.all(down[at + 3]);
                total0 = total0.add(weights.mul(row0));
                total1 = total1.add(weights.mul(row1));
                total2 = total2.add(weights.mul(row2));
                total3 = total3.add(weights.mul(row3));
                sum0 = sum0.add(weighted.mul(row0));
                sum1 = sum1.add(weighted.mul(row1));
                sum2 = sum2.add(weighted.mul(row2));
                sum3 = sum3.add(weighted.mul(row3));
            }
            sum0.div(total0).intoArray(means, row * Lanes.COUNT);
            sum1.div(total1).intoArray(means, (row + 1) * Lanes.COUNT);
            sum2.div(total2).intoArray(means, (row + 2) * Lanes.COUNT);
            sum3.div(total3).intoArray(means, (row + 3) * Lanes.COUNT);
        }

        void store(Rect cells, FloatPlane into) {
            for (int row = 0; row < cells.height(); row++) {
                System.arraycopy(
                        means,
                        row * Lanes.COUNT,
                        into.data(),
                        (cells.y() + row) * into.width() + cells.x(),
                        cells.width());
            }
        }
    }
}
