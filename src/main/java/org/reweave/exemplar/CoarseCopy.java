package org.reweave.exemplar;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Membrane;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;

/**
 * Lets an exemplar loop choose its sources on a smaller picture, and copies from them at full size. That keeps the
 * texture sharp at a fraction of the cost. Each pixel averages the choices made around it, which hides the seams.
 */
final class CoarseCopy implements Completer {
    /** Along each axis, the weights of the choices before, at and after a pixel's own. */
    private static final float[] VOTES = {1, 2, 1};

    private final ExemplarLoop loop;
    private final Membrane membrane;
    private final int mostPixels;

    CoarseCopy(ExemplarLoop loop, Membrane membrane, int mostPixels) {
        this.membrane = membrane;
        this.loop = loop;
        this.mostPixels = mostPixels;
    }

    @Override
    public void complete(Picture picture, Mask hole) {
        int shift = 0;
        while (hole.size() >> (2 * shift) > mostPixels
                && !new Mask().coarsen(hole, shift + 1, shift + 1).isFull()) {
            shift++;
        }
        Mask coarseHole = new Mask().coarsen(hole, shift, shift);
        Optional<int[]> origins = loop.chooseOrigins(shrink(picture, coarseHole, shift), coarseHole);
        if (origins.isEmpty()) {
            loop.complete(picture, hole);
            return;
        }
        copy(picture, hole, new Choices(origins.get(), coarseHole, shift));
    }

    /** The rim is voted on too. What the votes get wrong there, a membrane takes off across the hole. */
    private void copy(Picture picture, Mask hole, Choices choices) {
        Mask rimmed = Morphology.growSquare(hole, 1);
        Mask unmeasured = new Mask(hole.width(), hole.height()).invert();
        FloatPlane[] channels = picture.channels();
        FloatPlane[] errors =
                picture.blank().reshape(hole.width(), hole.height()).channels();
        float[] mean = new float[channels.length];
        rimmed.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                if (vote(picture, hole, choices, x, y, mean)) {
                    unmeasured.set(x, y, hole.get(x, y));
                    for (int c = 0; c < mean.length; c++) {
                        errors[c].set(x, y, channels[c].get(x, y) - mean[c]);
                        channels[c].set(x, y, hole.get(x, y) ? mean[c] : channels[c].get(x, y));
                    }
                }
            }
        });
        membrane.fill(unmeasured, errors);
        for (int c = 0; c < channels.length; c++) {
            for (int i = 0; i < hole.size(); i++) {
                channels[c].data()[i] += hole.data()[i] * errors[c].data()[i];
            }
        }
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
    private static boolean vote(Picture picture, Mask hole, Choices choices, int x, int y, float[] sums) {
        Mask cells = choices.hole;
        Arrays.fill(sums, 0);
        float total = 0;
        for (int vote = 0; vote < VOTES.length * VOTES.length; vote++) {
            int cellX = Math.max(0, Math.min(cells.width() - 1, (x >> choices.shift) + vote % VOTES.length - 1));
            int cellY = Math.max(0, Math.min(cells.height() - 1, (y >> choices.shift) + vote / VOTES.length - 1));
            int origin = choices.origins[cellY * cells.width() + cellX];
            int fromX =
                    Math.max(0, Math.min(hole.width() - 1, x + ((origin % cells.width() - cellX) << choices.shift)));
            int fromY =
                    Math.max(0, Math.min(hole.height() - 1, y + ((origin / cells.width() - cellY) << choices.shift)));
            if (cells.get(cellX, cellY) && !hole.get(fromX, fromY)) {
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
