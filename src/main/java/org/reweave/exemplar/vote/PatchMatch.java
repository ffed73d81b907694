package org.reweave.exemplar.vote;

import java.util.SplittableRandom;
import org.reweave.compute.Workers;

/**
 * Barnes, Shechtman, Finkelstein and Goldman, "PatchMatch: A Randomized Correspondence Algorithm for Structural Image
 * Editing" (2009): improves a field by propagation and random search. Bands of rows have a seed each, and neighbouring
 * bands never run together, so the result is the same at any thread count.
 */
public final class PatchMatch {
    /** Rows of the field. More let a match propagate further in one sweep; fewer keep more threads busy. */
    private static final int BAND_ROWS = 12;

    private final NearestNeighbourField field;
    private final PyramidLevel level;
    private final int reach;
    private final Workers workers;

    /** Random search starts {@code reach} pixels around a match. */
    public PatchMatch(NearestNeighbourField field, int reach, Workers workers) {
        this.field = field;
        this.reach = reach;
        this.workers = workers;
        level = field.level;
    }

    /** One sweep: from the top left in even iterations, and from the bottom right in odd ones. */
    public void improve(int iteration) {
        int bands = (field.rows + BAND_ROWS - 1) / BAND_ROWS;
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            workers.forEach((bands + 1 - parity) / 2, pair -> sweep(2 * pair + first, iteration));
        }
    }

    private void sweep(int band, int iteration) {
        SplittableRandom random = new SplittableRandom((long) iteration << 32 | band);
        int step = iteration % 2 == 0 ? 1 : -1;
        int first = band * BAND_ROWS * field.columns;
        int end = Math.min(field.matches.length, first + BAND_ROWS * field.columns);
        for (int node = step > 0 ? first : end - 1; node >= first && node < end; node += step) {
            if (field.matches[node] != NearestNeighbourField.UNMATCHED) {
                improve(node % field.columns, node / field.columns, step, random);
            }
        }
    }

    private void improve(int column, int row, int step, SplittableRandom random) {
        int node = row * field.columns + column;
        int target = field.top(row) * level.width() + field.left(column);
        field.costs[node] = level.difference(target, field.matches[node], Float.POSITIVE_INFINITY);
        propagate(column - step, row, node, target);
        propagate(column, row - step, node, target);
        for (int radius = reach; radius > 0; radius /= 2) {
            int match = field.matches[node];
            int x = match % level.width() + random.nextInt(-radius, radius + 1);
            int y = match / level.width() + random.nextInt(-radius, radius + 1);
            offer(x, y, node, target);
        }
    }

    /** Tries a neighbour's shift. */
    private void propagate(int column, int row, int node, int target) {
        if (column < 0 || row < 0 || column >= field.columns || row >= field.rows) {
            return;
        }
        int theirs = field.matches[row * field.columns + column];
        if (theirs != NearestNeighbourField.UNMATCHED) {
            int corner = theirs + target - (field.top(row) * level.width() + field.left(column));
            offer(corner % level.width(), corner / level.width(), node, target);
        }
    }

    private void offer(int x, int y, int node, int target) {
        int corner = y * level.width() + x;
        if (corner != field.matches[node] && level.isSource(x, y)) {
            float cost = level.difference(target, corner, field.costs[node]);
            if (cost < field.costs[node]) {
                field.costs[node] = cost;
                field.matches[node] = corner;
            }
        }
    }
}
