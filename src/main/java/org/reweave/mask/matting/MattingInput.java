package org.reweave.mask.matting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextLine;

/**
 * What matting is given of an overlay, in a window around it.
 *
 * @param samples the window in frames that show the overlay in full, aligned on it, in the order of their times
 * @param lines its lines of text, if any were detected
 * @param seed a rectangle that holds all of it or much of it
 * @param backgrounds the window in frames that may lack the overlay
 */
public record MattingInput(List<YccImage> samples, List<TextLine> lines, Rect seed, List<YccImage> backgrounds) {
    /** A sample is novel if it is this share as far from all others as the last of the fewest that are kept. */
    private static final float NOVEL = 0.35f;

    private static final int FEWEST = 7;
    /** The ring of scene around strokes, in line heights from them. */
    private static final double RING_OUTER = 0.4;

    private static final double RING_INNER = 0.2;

    Rect bounds() {
        return samples.get(0).bounds();
    }

    /** The height of a line with its margins, or else the seed's, in pixels. Other sizes are shares of it. */
    int lineHeight() {
        int[] sizes = lines.stream().mapToInt(TextLine::size).sorted().toArray();
        return sizes.length == 0 ? seed.shortSide() : sizes[sizes.length / 2];
    }

    /** A share of the {@link #lineHeight}, and at least a pixel. */
    int pixels(double share) {
        return (int) Math.max(1, Math.round(share * lineHeight()));
    }

    Mask inLines() {
        Mask pixels = blank();
        lines.forEach(line -> pixels.add(line.box()));
        return pixels;
    }

    /** A ring of the scene, beyond the usual outline of some strokes. */
    Mask around(Mask strokes) {
        return Morphology.growSquare(strokes, pixels(RING_OUTER))
                .remove(Morphology.growSquare(strokes, pixels(RING_INNER)));
    }

    /** The median of each channel among some pixels. */
    float[] colourOf(YccImage image, Mask pixels) {
        float[] colour = new float[YccImage.CHANNELS];
        for (int c = 0; c < colour.length; c++) {
            colour[c] = new Quantiles(1024).of(image.channels()[c], pixels, 0.5f);
        }
        return colour;
    }

    /**
     * Without the samples that only repeat others, by farthest-point sampling. Else a scene that is still for most of
     * the time would have the majority in every median, and pass for a part of the overlay.
     */
    MattingInput diverse() {
        float[] nearest = new float[samples.size()];
        Arrays.fill(nearest, Float.POSITIVE_INFINITY);
        BitSet kept = new BitSet();
        float typical = 0;
        for (int next = 0; kept.cardinality() < samples.size() && nearest[next] >= NOVEL * typical; ) {
            typical = kept.cardinality() == FEWEST ? nearest[next] : typical;
            kept.set(next);
            YccImage added = samples.get(next);
            for (int t = 0; t < nearest.length; t++) {
                nearest[t] = kept.get(t) ? -1 : Math.min(nearest[t], difference(added, samples.get(t)));
            }
            for (int t = 0; t < nearest.length; t++) {
                next = nearest[t] > nearest[next] ? t : next;
            }
        }
        return new MattingInput(kept.stream().mapToObj(samples::get).toList(), lines, seed, backgrounds);
    }

    private float difference(YccImage one, YccImage other) {
        float sum = 0;
        for (int y = seed.y(); y < seed.bottom(); y += 3) {
            for (int x = seed.x(); x < seed.right(); x += 3) {
                sum += Math.abs(one.luma().get(x, y) - other.luma().get(x, y));
            }
        }
        return sum;
    }

    Mask blank() {
        return new Mask(bounds().width(), bounds().height());
    }
}
