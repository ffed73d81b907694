package org.reweave.mask.caption;

import java.util.stream.IntStream;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/**
 * Goes from a few stems to their whole line. Dots, accents, tails and level strokes are no stems, but are as bright.
 */
final class LetterMarker {
    /** The least rise and fall of a stroke within a line, in levels. */
    private static final int LEAST_STEP = 20;

    private final int widest;
    private final Mask strokes = new Mask();

    LetterMarker(int widest) {
        this.widest = widest;
    }

    Line lineOf(StemRow row, Brightness light) {
        // Outlined letters all stand far above their sides, which tells them from bright ground. Bare ones stand as
        // they may.
        int step = Math.max(LEAST_STEP, row.isOutlined() ? row.contrast() * 2 / 5 : row.contrast() / 5);
        Strokes own = new Strokes(
                step,
                Math.max(widest, row.height() / 3),
                Math.max(row.peak() * 7 / 10, row.peak() - row.contrast() * 2 / 3));
        own.markUpright(
                light, bandAround(row.core(), 3 * row.height(), light), strokes.reset(light.width(), light.height()));
        Rect body = bodyOf(row.core(), light, row.peak() - StemRow.SAME_BRIGHTNESS);
        int height = Math.max(row.height(), body.height());
        Rect band = bandAround(body, height * 3 / 4, light);
        Rect box = Rect.between(
                        end(body, body.x(), -1) - height, band.y(), end(body, body.right(), 1) + height, band.bottom())
                .intersect(band);
        own.markLevel(light, box, strokes);
        return new Line(
                box,
                height,
                withJoints(new Mask().crop(strokes, box), box, light, row.peak() - StemRow.SAME_BRIGHTNESS),
                row.contrast());
    }

    private static Rect bandAround(Rect core, int margin, Brightness light) {
        return Rect.between(0, core.y() - margin, light.width(), core.bottom() + margin)
                .intersect(light.bounds());
    }

    /** Joints break stems into pieces, so the letters may be taller than the stems that were found. */
    private Rect bodyOf(Rect core, Brightness light, int bright) {
        int least = Math.max(
                1,
                IntStream.range(core.y(), core.bottom())
                                .map(y -> marksIn(new Rect(core.x(), y, core.width(), 1)))
                                .max()
                                .orElse(0)
                        / 6);
        return Rect.between(
                core.x(),
                lastRow(core, core.y(), -1, least, light, bright),
                core.right(),
                lastRow(core, core.bottom() - 1, 1, least, light, bright) + 1);
    }

    /** Rows with too few stems end the letters, unless they are bright where the stems were: a bar crosses there. */
    private int lastRow(Rect core, int start, int way, int least, Brightness light, int bright) {
        int last = start;
        for (int y = start + way; y >= 0 && y < strokes.height() && Math.abs(y - last) <= widest; y += way) {
            int crossed = 0;
            for (int x = core.x(); x < core.right(); x++) {
                crossed += strokes.get(x, last) && light.at(y * light.width() + x) >= bright ? 1 : 0;
            }
            if (marksIn(new Rect(core.x(), y, core.width(), 1)) >= least) {
                last = y;
            } else if (crossed < least) {
                break;
            }
        }
        return last;
    }

    /** A line goes on for as long as strokes of its brightness follow each other closely. */
    private int end(Rect body, int start, int way) {
        int end = start;
        for (int x = start;
                x >= 0 && x < strokes.width() && Math.abs(x - end) <= StemRow.WIDEST_GAP * body.height();
                x += way) {
            end = 4 * marksIn(new Rect(x, body.y(), 1, body.height())) >= body.height() ? x : end;
        }
        return end;
    }

    private int marksIn(Rect part) {
        int count = 0;
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                count += strokes.data()[y * strokes.width() + x];
            }
        }
        return count;
    }

    /**
     * Where strokes meet, a letter is wide both ways and so no stroke. It is reached through pixels as bright as they
     * are.
     */
    private Mask withJoints(Mask letters, Rect box, Brightness light, int least) {
        byte[] marks = letters.data();
        int width = box.width();
        for (int round = 0; round < widest / 2; round++) {
            byte[] reached = marks.clone();
            for (int y = 1; y < box.height() - 1; y++) {
                int row = (box.y() + y) * light.width() + box.x();
                for (int x = 1, i = y * width + 1; x < width - 1; x++, i++) {
                    if (light.at(row + x) >= least) {
                        marks[i] |= (byte) (reached[i - 1] | reached[i + 1] | reached[i - width] | reached[i + width]);
                    }
                }
            }
        }
        return letters;
    }
}
