package org.reweave.fill;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Warp;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.Workspace;
import org.reweave.motion.FramePairMotion;
import org.reweave.motion.MaskedPicture;

/**
 * Follows each hidden pixel from picture to picture until it comes into view, and samples it there, once. A pixel that
 * was resampled at every step would blur within a second. For one thread.
 */
final class FlowChainer {
    /** Pictures with more lines than this are traced in cells of 8 pixels, not 4. */
    private static final int FINE_LINES = 600;

    /** The share of the lookahead, at its far end, over which pixels come in. */
    private static final float HORIZON = 0.25f;

    /** This many pictures ahead are all looked at. */
    private static final int NEAR_STEPS = 4;

    /** The bits of fraction in a place that is held as a whole number, which rounds faster than a float. */
    private static final int FRACTION = 16;

    private final Warp warp;
    private final int side;
    private final Trajectories trails;
    private final WarpBatch[] fetches;

    // The cells that still have pixels to find, and those pixels as bits, eight to a row.
    private int[] cells = new int[0];
    private long[] wanted = new long[0];
    private int open;
    private int cornersAcross;

    private float presence;

    FlowChainer(VideoFormat format, Warp warp) {
        this.warp = warp;
        PixelLayout layout = format.layout();
        side = Math.min(format.width(), format.height()) > FINE_LINES ? 8 : 4;
        trails = new Trajectories(layout.planes(), side);
        fetches = new WarpBatch[layout.planes()];
        Arrays.setAll(fetches, p -> new WarpBatch(layout, p));
    }

    /** Looks in the pictures since the anchor, and takes the rest from the anchor. */
    void tracePast(
            HoleWindow outline,
            IntFunction<MaskedPicture> sights,
            int steps,
            ReferenceFrame anchor,
            FillCandidate into) {
        begin(outline, into);
        for (int step = 1;
                step <= steps && open > 0 && !sights.apply(1 - step).backward().isBroken();
                step++) {
            advance(sights.apply(1 - step).backward(), step);
            look(outline, sights.apply(-step), step == steps ? anchor : null, into);
        }
    }

    /** There are fewer steps than the lookahead only near the end of the stream. */
    void traceFuture(
            HoleWindow outline, IntFunction<MaskedPicture> sights, int steps, int lookahead, FillCandidate into) {
        begin(outline, into);
        for (int step = 1;
                step <= steps && open > 0 && !sights.apply(step - 1).forward().isBroken();
                step++) {
            advance(sights.apply(step - 1).forward(), step);
            presence = Levels.min(1, 0.5f + 0.5f * (lookahead + 1 - step) / (1 + HORIZON * lookahead));
            if (step <= NEAR_STEPS || step == steps || isWorthALook(sights.apply(step), sights.apply(step - 1))) {
                look(outline, sights.apply(step), null, into);
            }
        }
    }

    /** Where the holes stay as they were, every second picture shows nearly all that there is to see. */
    private static boolean isWorthALook(MaskedPicture sight, MaskedPicture before) {
        return sight.number() % 2 == 0 || !sight.regions().equals(before.regions());
    }

    private void begin(HoleWindow outline, FillCandidate into) {
        into.clear(outline.window());
        Rect window = outline.window();
        int across = (window.width() + side - 1) / side;
        int down = (window.height() + side - 1) / side;
        cornersAcross = across + 1;
        trails.start(window, across, down);
        int count = cornersAcross * down;
        cells = Workspace.atLeast(cells, count);
        wanted = wanted.length < count ? new long[cells.length] : wanted;
        Arrays.fill(wanted, 0, count, 0);
        outline.traced.forEach(this::want);
        open = 0;
        for (int cell = 0; cell < count; cell++) {
            cells[open] = cell;
            open += wanted[cell] == 0 ? 0 : 1;
        }
        for (WarpBatch each : fetches) {
            each.begin(into, across * down * side);
        }
    }

    private void want(int y, int from, int to) {
        int shift = Integer.numberOfTrailingZeros(side);
        for (int left = from & -side; left < to; left += side) {
            long pixels = (1L << Math.min(side, to - left)) - (1L << Math.max(0, from - left));
            wanted[(y >> shift) * cornersAcross + (left >> shift)] |= pixels << (Byte.SIZE * (y & (side - 1)));
        }
    }

    private void advance(FramePairMotion link, int step) {
        Cancellation.check();
        for (int i = 0; i < open; i++) {
            trails.advance(cells[i], link, step);
        }
    }

    private void look(HoleWindow outline, MaskedPicture sight, @Nullable ReferenceFrame anchor, FillCandidate into) {
        int stillOpen = 0;
        for (int i = 0; i < open; i++) {
            int cell = cells[i];
            long likely = anchor != null ? wanted[cell] : wanted[cell] & likelyInView(cell, sight.guarded());
            if (likely != 0) {
                lookInCell(cell, likely, outline.window(), sight.guarded(), anchor, into);
            }
            cells[stillOpen] = cell;
            stillOpen += wanted[cell] == 0 ? 0 : 1;
        }
        open = stillOpen;
        for (WarpBatch each : fetches) {
            if (anchor == null) {
                each.deliverFromHoled(warp, sight.picture());
            } else {
                each.deliverFromWhole(warp, anchor.picture());
            }
        }
    }

    /** Most cells have only been shifted, and then a few loads tell which of their pixels are worth a look. */
    private long likelyInView(int cell, Mask guarded) {
        int left = (int) (trails.shifted(cell, Trajectories.X) + 0.5f);
        int top = (int) (trails.shifted(cell, Trajectories.Y) + 0.5f);
        if (left <= 0 || top <= 0 || left + Byte.SIZE > guarded.width() || top + side > guarded.height()) {
            return showsACorner(cell, guarded) ? ~0L : 0;
        }
        long hidden = 0;
        for (int row = 0; row < side; row++) {
            hidden |= (long) guarded.eightFrom(left, top + row) << (Byte.SIZE * row);
        }
        return ~hidden;
    }

    private boolean showsACorner(int cell, Mask guarded) {
        for (int corner = 0; corner < 4; corner++) {
            float x = trails.at(cell, corner, Trajectories.X);
            float y = trails.at(cell, corner, Trajectories.Y);
            if (isInside(x, y, guarded) && !guarded.get((int) (x + 0.5f), (int) (y + 0.5f))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInside(float x, float y, Mask picture) {
        return x >= -0.5f && y >= -0.5f && x < picture.width() - 0.51f && y < picture.height() - 0.51f;
    }

    private void lookInCell(
            int cell, long pixels, Rect window, Mask guarded, @Nullable ReferenceFrame anchor, FillCandidate into) {
        int left = side * (cell % cornersAcross);
        int top = side * (cell / cornersAcross);
        Trajectories.Cell trail = trails.cell(cell);
        for (int y = 0; y < side; y++) {
            int asked = (int) (pixels >>> (Byte.SIZE * y)) & 0xFF;
            if (asked != 0) {
                trail.seek(y);
                int known = lookInRow(asked, trail, guarded, anchor, into, (top + y) * window.width() + left);
                wanted[cell] &= ~((long) known << (Byte.SIZE * y));
                for (WarpBatch each : fetches) {
                    each.add(left, top + y, known, trail);
                }
            }
        }
    }

    /** Returns the pixels of which the picture or the anchor knows anything, and gives the layer their doubts. */
    private int lookInRow(
            int pixels,
            Trajectories.Cell trail,
            Mask guarded,
            @Nullable ReferenceFrame anchor,
            FillCandidate into,
            int start) {
        long x = fixed(trail.start(Trajectories.X) + 0.5f);
        long y = fixed(trail.start(Trajectories.Y) + 0.5f);
        long stepX = fixed(trail.slope(Trajectories.X));
        long stepY = fixed(trail.slope(Trajectories.Y));
        float doubt = trail.start(Trajectories.DOUBT);
        float doubtStep = trail.slope(Trajectories.DOUBT);
        int known = 0;
        for (int rest = pixels; rest != 0; rest &= rest - 1) {
            int pixel = Integer.numberOfTrailingZeros(rest);
            int column = (int) ((x + stepX * pixel) >> FRACTION);
            int row = (int) ((y + stepY * pixel) >> FRACTION);
            if ((column | row | (guarded.width() - 1 - column) | (guarded.height() - 1 - row)) >= 0) {
                float settled = anchor != null
                        ? anchor.doubtAt(column, row)
                        : guarded.get(column, row) ? FillCandidate.MISSING : 0;
                if (settled < FillCandidate.MISSING) {
                    into.found(start + pixel, settled, doubt + doubtStep * Levels.of(pixel), presence);
                    known |= 1 << pixel;
                }
            }
        }
        return known;
    }

    private static long fixed(float place) {
        return (long) (place * (1 << FRACTION));
    }
}
