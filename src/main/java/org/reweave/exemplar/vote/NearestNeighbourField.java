package org.reweave.exemplar.vote;

import java.util.SplittableRandom;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/** For each patch on a grid that touches a level's hole, the patch that it is matched with, and at what cost. */
public final class NearestNeighbourField {
    /** In place of a match, for a patch that does not touch the hole. */
    static final int UNMATCHED = -1;

    /** The grid is thinned until it has about this many patches to match, which bounds a level's time. */
    private static final int MAX_PATCHES = 30_000;

    /** Random tries for a source near a place that is none, each a quarter further out; enough to span any picture. */
    private static final int TRIES_NEARBY = 40;

    private static final int REACH_GROWTH = 4;

    final PyramidLevel level;
    final int stride;
    final int columns;
    final int rows;

    /** Each match's corner, as y × width + x. */
    final int[] matches;

    final float[] costs;

    /** Where a patch's match is first sought. It need not be a place that may be copied from. */
    @FunctionalInterface
    private interface InitialMatch {
        int cornerFor(int left, int top);
    }

    private NearestNeighbourField(PyramidLevel level, InitialMatch initial) {
        this.level = level;
        int patch = level.patch();
        Mask untouched = Morphology.cornersOfClearSquares(level.hole(), patch);
        int places = (level.width() - patch + 1) * (level.hole().height() - patch + 1);
        double excess = (double) (places - untouched.count()) / MAX_PATCHES;
        stride = Math.max(1, Math.min(patch / 2, (int) Math.ceil(Math.sqrt(excess))));
        columns = (level.width() - patch + stride - 1) / stride + 1;
        rows = (level.hole().height() - patch + stride - 1) / stride + 1;
        matches = new int[columns * rows];
        costs = new float[matches.length];
        SplittableRandom random = new SplittableRandom(matches.length);
        for (int node = 0; node < matches.length; node++) {
            int left = left(node % columns);
            int top = top(node / columns);
            matches[node] = untouched.get(left, top) ? UNMATCHED : sourceNear(initial.cornerFor(left, top), random);
        }
    }

    /** Matches each patch at random, with one not far away. */
    public static NearestNeighbourField random(PyramidLevel level) {
        return new NearestNeighbourField(level, (left, top) -> top * level.width() + left);
    }

    /** Matches each patch with the place that its middle pixel was copied from. */
    public static NearestNeighbourField fromSources(PyramidLevel level, int[] sourcePixels) {
        int middle = level.patch() / 2 * (level.width() + 1);
        return new NearestNeighbourField(
                level, (left, top) -> sourcePixels[top * level.width() + left + middle] - middle);
    }

    /** The same shifts, doubled, on the level of twice this one's size. Its costs are measured on no picture yet. */
    public NearestNeighbourField upsampledTo(PyramidLevel finer) {
        int radius = level.patch() / 2;
        return new NearestNeighbourField(finer, (left, top) -> {
            int column = Math.max(0, Math.min(columns - 1, ((left + radius) / 2 - radius + stride / 2) / stride));
            int row = Math.max(0, Math.min(rows - 1, ((top + radius) / 2 - radius + stride / 2) / stride));
            int match = matches[row * columns + column];
            int across = match == UNMATCHED ? 0 : match % level.width() - left(column);
            int down = match == UNMATCHED ? 0 : match / level.width() - top(row);
            return (top + 2 * down) * finer.width() + Math.max(0, Math.min(finer.width() - 1, left + 2 * across));
        });
    }

    /** The last column and row are moved in, so that every patch lies inside the level. */
    int left(int column) {
        return Math.min(column * stride, level.width() - level.patch());
    }

    int top(int row) {
        return Math.min(row * stride, level.hole().height() - level.patch());
    }

    private int sourceNear(int corner, SplittableRandom random) {
        for (int tries = 0, reach = 0; tries < TRIES_NEARBY; tries++, reach += 1 + reach / REACH_GROWTH) {
            int x = corner % level.width() + random.nextInt(-reach, reach + 1);
            int y = corner / level.width() + random.nextInt(-reach, reach + 1);
            if (level.isSource(x, y)) {
                return y * level.width() + x;
            }
        }
        int y = random.nextInt(level.hole().height());
        while (level.sources().nextSet(0, y) == level.width()) {
            y = (y + 1) % level.hole().height();
        }
        return y * level.width() + level.sources().nextSet(0, y);
    }
}
