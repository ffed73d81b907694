package org.reweave.exemplar;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Picture;

/**
 * Chooses sources greedily on a downscaled picture, and copies from them at full size. That keeps the texture sharp at
 * a fraction of the cost. Each pixel averages what the offsets around it propose, which hides the seams.
 */
final class DownscaledCompleter implements Completer {
    /** Along each axis, the weights of the coarse pixels before, at and after a pixel's own: a binomial filter. */
    private static final float[] VOTE_WEIGHTS = {1, 2, 1};

    private final GreedyCompleter greedy;
    private final PoissonCompositor compositor;
    private final int maxPixels;

    DownscaledCompleter(GreedyCompleter greedy, Kernels kernels, int maxPixels) {
        compositor = new PoissonCompositor(kernels);
        this.greedy = greedy;
        this.maxPixels = maxPixels;
    }

    @Override
    public void complete(InpaintingTask gap) {
        Picture picture = gap.picture();
        Mask excluded = gap.excluded();
        int shift = 0;
        while (excluded.size() >> (2 * shift) > maxPixels
                && !new Mask().coarsen(excluded, shift + 1, shift + 1).isFull()) {
            shift++;
        }
        Mask coarseHole = new Mask().coarsen(gap.hole(), shift, shift);
        Optional<int[]> sourcePixels = greedy.chooseSources(
                Lab.of(downscale(picture, coarseHole, shift)),
                coarseHole,
                new Mask().coarsen(excluded, shift, shift),
                gap.progress());
        if (sourcePixels.isEmpty()) {
            greedy.complete(gap);
            return;
        }
        SourceMap map = new SourceMap(sourcePixels.get(), coarseHole, shift);
        compositor.fill(picture, gap.hole(), (x, y, values) -> vote(picture, excluded, map, x, y, values));
    }

    private record SourceMap(int[] sourcePixels, Mask hole, int shift) {}

    private static Picture downscale(Picture picture, Mask coarseHole, int shift) {
        Picture small = picture.blank().reshape(coarseHole.width(), coarseHole.height());
        for (int c = 0; c < small.channels().length; c++) {
            for (int y = 0; y < small.height(); y++) {
                for (int x = 0; x < small.width(); x++) {
                    small.channels()[c].set(
                            x, y, coarseHole.get(x, y) ? 0 : picture.channels()[c].cellMean(x, y, shift, shift));
                }
            }
        }
        return small;
    }

    /**
     * Sets {@code sums} to the mean of the votes, and returns whether there were any. A hole's pixel always has one.
     */
    private static boolean vote(Picture picture, Mask excluded, SourceMap map, int x, int y, float[] sums) {
        Mask cells = map.hole;
        Arrays.fill(sums, 0);
        float total = 0;
        for (int vote = 0; vote < VOTE_WEIGHTS.length * VOTE_WEIGHTS.length; vote++) {
            int cellX = Math.max(0, Math.min(cells.width() - 1, (x >> map.shift) + vote % VOTE_WEIGHTS.length - 1));
            int cellY = Math.max(0, Math.min(cells.height() - 1, (y >> map.shift) + vote / VOTE_WEIGHTS.length - 1));
            int source = map.sourcePixels[cellY * cells.width() + cellX];
            int fromX =
                    Math.max(0, Math.min(excluded.width() - 1, x + ((source % cells.width() - cellX) << map.shift)));
            int fromY =
                    Math.max(0, Math.min(excluded.height() - 1, y + ((source / cells.width() - cellY) << map.shift)));
            if (cells.get(cellX, cellY) && !excluded.get(fromX, fromY)) {
                float weight = VOTE_WEIGHTS[vote % VOTE_WEIGHTS.length] * VOTE_WEIGHTS[vote / VOTE_WEIGHTS.length];
                total += weight;
                for (int c = 0; c < sums.length; c++) {
                    sums[c] += weight * picture.channels()[c].get(fromX, fromY);
                }
            }
        }
        for (int c = 0; c < sums.length; c++) {
            sums[c] /= total;
        }
        return total > 0;
    }
}
