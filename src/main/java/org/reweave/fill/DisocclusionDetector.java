package org.reweave.fill;

import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/**
 * Picks the frames that show what has long been hidden. It keeps cells of the scene in the coordinates of one frame for
 * a stretch of frames, so that a slow pan is not rounded away.
 */
final class DisocclusionDetector {
    /** The most cells of a picture. */
    private static final int MOST_CELLS = 40_000;

    /** Fewer cells are a sliver, which is not worth a frame's memory. */
    private static final int LEAST_CELLS = 8;

    private final int stretch;
    private final int shift;

    /** The cells that were hidden for a whole stretch, and that no picked frame has shown since. */
    private final Mask wanted = new Mask();

    private final Mask alwaysHidden = new Mask();
    private final Mask shown = new Mask();
    private final Mask hidden = new Mask();
    private AffineMotion toLatest = AffineMotion.STILL;
    private int age;

    /** What is hidden for twice the stretch, in frames, is certain to be noticed. */
    DisocclusionDetector(VideoFormat format, int stretch) {
        this.stretch = stretch;
        shift = Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS);
    }

    /** At a frame that does not follow the last. */
    void restart(Mask guarded) {
        hidden.coarsen(guarded, shift, shift);
        wanted.reset(hidden.width(), hidden.height());
        beginStretch();
    }

    /** Takes the next frame, and the motion to it from the last. Returns whether it should be kept. */
    boolean accept(Mask guarded, AffineMotion motion) {
        toLatest = toLatest.then(motion.finer(-shift));
        hidden.coarsen(guarded, shift, shift);
        shown.reset(hidden.width(), hidden.height());
        wanted.copy().add(alwaysHidden).forEachIndex(this::look);
        alwaysHidden.remove(shown);
        age++;
        int gained = shown.retain(wanted).count();
        boolean kept = gained >= LEAST_CELLS && (age == stretch || 2 * gained >= wanted.count());
        if (kept) {
            wanted.remove(shown);
        }
        if (age == stretch) {
            moveToLatest(wanted.add(alwaysHidden));
            beginStretch();
        }
        return kept;
    }

    private void look(int cell) {
        int x = cell % hidden.width();
        int y = cell / hidden.width();
        int column = Math.round(x + toLatest.uAt(x, y));
        int row = Math.round(y + toLatest.vAt(x, y));
        shown.set(x, y, hidden.bounds().contains(column, row) && !hidden.get(column, row));
    }

    private void moveToLatest(Mask cells) {
        Mask before = cells.copy();
        AffineMotion back = toLatest.inverse();
        for (int y = 0; y < cells.height(); y++) {
            for (int x = 0; x < cells.width(); x++) {
                int column = Math.round(x + back.uAt(x, y));
                int row = Math.round(y + back.vAt(x, y));
                cells.set(x, y, before.bounds().contains(column, row) && before.get(column, row));
            }
        }
    }

    private void beginStretch() {
        alwaysHidden.copyFrom(hidden);
        toLatest = AffineMotion.STILL;
        age = 0;
    }
}
