package org.reweave.mask.matting;

import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.image.Blob;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/** Text is opaque, so its matte is a hole over its letters. Only a plate behind them may show through. */
public final class TextMatting {
    /** What differs from the background counts within this share of a line's height of the letters. */
    private static final double NEAR = 0.35;
    /**
     * One in so many pixels of the strokes may lie off a plate, and one in {@link #SPECKS} may be specks of the scene.
     */
    private static final int STRAY = 200;

    private static final int SPECKS = 25;

    private TextMatting() {}

    /** The input has at least one line. */
    public static Matte solve(MattingInput input) {
        YccImage mean = YccImage.meanOf(input.samples());
        TextSegmenter textSegmenter = new TextSegmenter(input, mean);
        Optional<Rect> plate = PlateFinder.find(mean, extentInLines(textSegmenter.strokes(), input), input.lineHeight())
                .filter(box -> holds(box, textSegmenter.strokes(), input));
        if (plate.isEmpty()) {
            Mask letters = textSegmenter.segment(input.bounds());
            Mask near = Morphology.grow(letters, input.pixels(NEAR));
            BackgroundSubtraction.changed(input, mean, near)
                    .ifPresent(changed -> letters.add(Morphology.growSquare(changed.retain(near), 1)));
            return Matte.of(letters);
        }
        Mask letters =
                textSegmenter.segment(plate.get().grow(-1)).retain(input.blank().add(plate.get()));
        return Plate.fit(plate.get(), input.samples(), textSegmenter.strokes()).under(letters);
    }

    /** The outlines of a line join into a band too, but ascenders and descenders stand out of that. */
    private static boolean holds(Rect plate, Mask strokes, MattingInput input) {
        Mask inside = input.blank().add(plate.grow(-2));
        return Blob.select(strokes, blob -> blob.touches(inside))
                        .remove(input.blank().add(plate))
                        .count()
                <= strokes.count() / STRAY;
    }

    /** Whether a matte may go on beyond its window's sides, as a long plate or a line that was found in part does. */
    public static boolean overflows(Matte matte, int lineHeight) {
        Rect extent = matte.hole().extent();
        return !extent.isEmpty() && Math.min(extent.x(), matte.bounds().width() - extent.right()) < lineHeight;
    }

    /** Leaves out the sparsest rows and columns, in which specks of the scene may have been taken for strokes. */
    private static Rect extentInLines(Mask strokes, MattingInput input) {
        int[] rows = new int[strokes.height()];
        int[] columns = new int[strokes.width()];
        input.inLines().retain(strokes).forEachIndex(i -> {
            rows[i / columns.length]++;
            columns[i % columns.length]++;
        });
        int[] across = bulk(columns);
        int[] down = bulk(rows);
        return Rect.between(across[0], down[0], across[1], down[1]);
    }

    private static int[] bulk(int[] counts) {
        int spare = IntStream.of(counts).sum() / SPECKS;
        int from = 0;
        int to = counts.length;
        for (int left = spare; from < to && left >= counts[from]; from++) {
            left -= counts[from];
        }
        for (int left = spare; from < to && left >= counts[to - 1]; to--) {
            left -= counts[to - 1];
        }
        return new int[] {from, to};
    }
}
