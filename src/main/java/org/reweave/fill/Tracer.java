package org.reweave.fill;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Warp;
import org.reweave.fault.Cancellation;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.Workspace;
import org.reweave.motion.Link;
import org.reweave.motion.Sight;

/**
 * Follows each hidden pixel from picture to picture until it comes into view, and samples it there, once. A pixel that
 * was resampled at every step would blur within a second. For one thread.
 */
final class Tracer {
    /** Pictures with more lines than this are traced in cells of 8 pixels, not 4. */
    private static final int FINE_LINES = 600;

    /** What a chroma shift makes of a coordinate. */
    private static final float[] SCALES = {1, 0.5f, 0.25f};

    /** The share of the lookahead, at its far end, over which pixels come in. */
    private static final float HORIZON = 0.25f;

    private final PixelLayout layout;
    private final Warp warp;
    private final int side;
    private final Trails trails;
    private final Fetches[] fetches;
    private final float[] start;
    private final float[] change;

    // The cells that still have pixels to find, and those pixels as bits, eight to a row.
    private int[] cells = new int[0];
    private long[] wanted = new long[0];
    private int open;
    private int cornersAcross;

    private float presence;

    Tracer(VideoFormat format, Warp warp) {
        this.warp = warp;
        layout = format.layout();
        side = Math.min(format.width(), format.height()) > FINE_LINES ? 8 : 4;
        trails = new Trails(layout.planes());
        fetches = new Fetches[layout.planes()];
        Arrays.setAll(fetches, p -> new Fetches());
        start = new float[trails.depth()];
        change = new float[trails.depth()];
    }

    /** Looks in the pictures since the anchor, and takes the rest from the anchor. */
    void tracePast(Site site, IntFunction<Sight> sights, int steps, Anchor anchor, Layer into) {
        begin(site, into);
        for (int step = 1;
                step <= steps && open > 0 && !sights.apply(1 - step).backward().isBroken();
                step++) {
            advance(sights.apply(1 - step).backward(), step);
            look(site, sights.apply(-step), step == steps ? anchor : null, into);
        }
    }

    /** There are fewer steps than the lookahead only near the end of the stream. */
    void traceFuture(Site site, IntFunction<Sight> sights, int steps, int lookahead, Layer into) {
        begin(site, into);
        for (int step = 1;
                step <= steps && open > 0 && !sights.apply(step - 1).forward().isBroken();
                step++) {
            advance(sights.apply(step - 1).forward(), step);
            presence = Levels.min(1, 0.5f + 0.5f * (lookahead + 1 - step) / (1 + HORIZON * lookahead));
            look(site, sights.apply(step), null, into);
        }
    }

    private void begin(Site site, Layer into) {
        into.clear(site);
        Rect window = site.window();
        int across = (window.width() + side - 1) / side;
        int down = (window.height() + side - 1) / side;
        cornersAcross = across + 1;
        trails.start(window, side, across, down);
        int count = cornersAcross * down;
        cells = Workspace.atLeast(cells, count);
        wanted = wanted.length < count ? new long[cells.length] : wanted;
        Arrays.fill(wanted, 0, count, 0);
        int shift = Integer.numberOfTrailingZeros(side);
        site.traced.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                wanted[(y >> shift) * cornersAcross + (x >> shift)] |= 1L << (8 * (y & (side - 1)) + (x & (side - 1)));
            }
        });
        open = 0;
        for (int cell = 0; cell < count; cell++) {
            cells[open] = cell;
            open += wanted[cell] == 0 ? 0 : 1;
        }
        for (Fetches each : fetches) {
            each.makeRoom(window.area());
        }
    }

    private void advance(Link link, int step) {
        Cancellation.check();
        for (int i = 0; i < open; i++) {
            trails.advance(cells[i], link, step);
        }
    }

    private void look(Site site, Sight sight, @Nullable Anchor anchor, Layer into) {
        int stillOpen = 0;
        for (int i = 0; i < open; i++) {
            int cell = cells[i];
            if (anchor != null || showsACorner(cell, sight.guarded())) {
                lookInCell(cell, site.window(), sight.guarded(), anchor, into);
            }
            cells[stillOpen] = cell;
            stillOpen += wanted[cell] == 0 ? 0 : 1;
        }
        open = stillOpen;
        Frame source = anchor == null ? sight.picture() : anchor.picture();
        for (int p = 0; p < fetches.length; p++) {
            // The sharp filter on subsampled chroma would reach past the guard. The anchor has no hole to reach into.
            boolean sharp = anchor != null || layout.shiftX(p) + layout.shiftY(p) == 0;
            fetches[p].deliver(warp, source.plane(p), sharp ? Warp.Filter.SHARP : Warp.Filter.LINEAR, into.planes[p]);
        }
    }

    private boolean showsACorner(int cell, Mask guarded) {
        for (int corner = 0; corner < 4; corner++) {
            float x = trails.at(cell, corner, Trails.X);
            float y = trails.at(cell, corner, Trails.Y);
            if (isInside(x, y, guarded) && !guarded.get((int) (x + 0.5f), (int) (y + 0.5f))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInside(float x, float y, Mask picture) {
        return x >= -0.5f && y >= -0.5f && x < picture.width() - 0.51f && y < picture.height() - 0.51f;
    }

    private void lookInCell(int cell, Rect window, Mask guarded, @Nullable Anchor anchor, Layer into) {
        int left = side * (cell % cornersAcross);
        int top = side * (cell / cornersAcross);
        float each = 1f / side;
        int row = -1;
        for (long rest = wanted[cell]; rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            if (bit >> 3 != row) {
                row = bit >> 3;
                trails.row(cell, row * each, start, change);
            }
            float along = (bit & 7) * each;
            float x = start[Trails.X] + change[Trails.X] * along;
            float y = start[Trails.Y] + change[Trails.Y] * along;
            if (isInside(x, y, guarded) && (anchor != null || !guarded.get((int) (x + 0.5f), (int) (y + 0.5f)))) {
                float settled = anchor == null ? 0 : anchor.doubtAt((int) (x + 0.5f), (int) (y + 0.5f));
                if (settled < Layer.MISSING) {
                    into.found(
                            (top + row) * window.width() + left + (bit & 7),
                            settled,
                            start[Trails.DOUBT] + change[Trails.DOUBT] * along,
                            presence);
                    order(left + (bit & 7), top + row, x, y, along, into);
                }
                wanted[cell] &= ~(1L << bit);
            }
        }
    }

    /** A chroma sample goes with the first of its pixels. */
    private void order(int column, int row, float x, float y, float along, Layer into) {
        float gain = start[trails.gain] + change[trails.gain] * along;
        for (int p = 0; p < fetches.length; p++) {
            int shiftX = layout.shiftX(p);
            int shiftY = layout.shiftY(p);
            if ((column & ((1 << shiftX) - 1)) == 0 && (row & ((1 << shiftY) - 1)) == 0) {
                fetches[p].add(
                        (row >> shiftY) * into.planes[p].width() + (column >> shiftX),
                        x * SCALES[shiftX],
                        y * SCALES[shiftY],
                        gain,
                        start[Trails.OFFSET + p] + change[Trails.OFFSET + p] * along);
            }
        }
    }
}
