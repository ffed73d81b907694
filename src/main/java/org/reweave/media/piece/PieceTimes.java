package org.reweave.media.piece;

import org.reweave.image.Rational;

/**
 * Where a piece's frames belong. A container may round or move their times, so they are kept beside it.
 *
 * @param seconds where the piece starts in the input
 * @param leadTime that of the packet that is stored first, in ticks, as {@code firstTime} is that of the earliest
 * @param reordering the most packets that are stored before one, and shown after it
 */
public record PieceTimes(double seconds, long frames, Rational tick, long leadTime, long firstTime, int reordering) {
    /** With those of the piece that follows. */
    public PieceTimes plus(PieceTimes next) {
        return new PieceTimes(
                seconds, frames + next.frames, tick, leadTime, firstTime, Math.max(reordering, next.reordering));
    }
}
