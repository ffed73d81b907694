package org.reweave.exemplar;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Picture;

/**
 * Lets an exemplar loop choose its sources on a smaller picture, and copies from them at full size. That keeps the
 * texture sharp at a fraction of the cost. Each pixel averages the choices made around it, which hides the seams.
 */
final class CoarseCopy implements Completer {
    /** Along each axis, the weights of the choices before, at and after a pixel's own. */
    private static final float[] VOTES = {1, 2, 1};

    private final ExemplarLoop loop;
    private final Seam seam;
    private final int mostPixels;

    CoarseCopy(ExemplarLoop loop, Kernels kernels, int mostPixels) {
        seam = new Seam(kernels);
        this.loop = loop;
        this.mostPixels = mostPixels;
    }

    @Override
    public void complete(Gap gap) {
        Picture picture = gap.picture();
        Mask barred = gap.barred();
        int shift = 0;
        while (barred.size() >> (2 * shift) > mostPixels
                && !new Mask().coarsen(barred, shift + 1, shift + 1).isFull()) {
            shift++;
        }
        Mask coarseHole = new Mask().coarsen(gap.hole(), shift, shift);
        Optional<int[]> origins = loop.chooseOrigins(
                Lab.of(shrink(picture, coarseHole, shift)),
                coarseHole,
                new Mask().coarsen(barred, shift, shift),
                gap.progress());
        if (origins.isEmpty()) {
            loop.complete(gap);
            return;
        }
        Choices choices = new Choices(origins.get(), coarseHole, shift);
        seam.fill(picture, gap.hole(), (x, y, values) -> vote(picture, barred, choices, x, y, values));
    }

    private record Choices(int[] origins, Mask hole, int shift) {}

    private static Picture shrink(Picture picture, Mask coarseHole, int shift) {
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
    private static boolean vote(Picture picture, Mask barred, Choices choices, int x, int y, float[] sums) {
        Mask cells = choices.hole;
        Arrays.fill(sums, 0);
        float total = 0;
        for (int vote = 0; vote < VOTES.length * VOTES.length; vote++) {
            int cellX = Math.max(0, Math.min(cells.width() - 1, (x >> choices.shift) + vote % VOTES.length - 1));
            int cellY = Math.max(0, Math.min(cells.height() - 1, (y >> choices.shift) + vote / VOTES.length - 1));
            int origin = choices.origins[cellY * cells.width() + cellX];
            int fromX =
                    Math.max(0, Math.min(barred.width() - 1, x + ((origin % cells.width() - cellX) << choices.shift)));
            int fromY =
                    Math.max(0, Math.min(barred.height() - 1, y + ((origin / cells.width() - cellY) << choices.shift)));
            if (cells.get(cellX, cellY) && !barred.get(fromX, fromY)) {
                float weight = VOTES[vote % VOTES.length] * VOTES[vote / VOTES.length];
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
