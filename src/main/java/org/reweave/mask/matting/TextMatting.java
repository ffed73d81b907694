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
    private TextMatting() {}

    /** The evidence has at least one line. */
    public static Matte solve(Evidence evidence) {
        YccImage mean = YccImage.meanOf(evidence.samples());
        LetterOutliner outliner = new LetterOutliner(evidence, mean);
        Optional<Rect> plate = PlateFinder.find(mean, extentInLines(outliner.strokes(), evidence), evidence.unit())
                .filter(box -> holds(box, outliner.strokes(), evidence));
        if (plate.isEmpty()) {
            Mask letters = outliner.outline(evidence.bounds());
            Mask near = Morphology.grow(letters, evidence.pixels(0.35));
            BackgroundSubtraction.changed(evidence, mean, near)
                    .ifPresent(changed -> letters.add(Morphology.growSquare(changed.retain(near), 1)));
            return Matte.of(letters);
        }
        Mask letters =
                outliner.outline(plate.get().grow(-1)).retain(evidence.blank().add(plate.get()));
        return Plate.fit(plate.get(), evidence.samples(), outliner.strokes()).under(letters);
    }

    /** The outlines of a line join into a band too, but ascenders and descenders stand out of that. */
    private static boolean holds(Rect plate, Mask strokes, Evidence evidence) {
        Mask inside = evidence.blank().add(plate.grow(-2));
        return Blob.select(strokes, blob -> blob.touches(inside))
                        .remove(evidence.blank().add(plate))
                        .count()
                <= strokes.count() / 200;
    }

    /** Whether a matte may go on beyond its window's sides, as a long plate or a line that was found in part does. */
    public static boolean overflows(Matte matte, int unit) {
        Rect extent = matte.hole().extent();
        return !extent.isEmpty() && Math.min(extent.x(), matte.bounds().width() - extent.right()) < unit;
    }

    /** Leaves out the sparsest rows and columns, in which specks of the scene may have been taken for strokes. */
    private static Rect extentInLines(Mask strokes, Evidence evidence) {
        int[] rows = new int[strokes.height()];
        int[] columns = new int[strokes.width()];
        evidence.inLines().retain(strokes).forEachIndex(i -> {
            rows[i / columns.length]++;
            columns[i % columns.length]++;
        });
        int[] across = bulk(columns);
        int[] down = bulk(rows);
        return Rect.between(across[0], down[0], across[1], down[1]);
    }

    private static int[] bulk(int[] counts) {
        int spare = IntStream.of(counts).sum() / 25;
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
