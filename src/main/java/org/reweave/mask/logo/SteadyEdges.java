package org.reweave.mask.logo;

import java.util.List;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Rect;
import org.reweave.image.Regions;

/** Finds edges that stay put while the scene moves. It is given only pictures between which the scene did move. */
final class SteadyEdges {
    /** An edge must last through about this many pictures. */
    static final int PICTURES = 14;

    /** The least step of an edge, in levels over two cells. */
    private static final float LEAST_STEP = 8;

    /** A cell that changes by less than this many levels is unchanged. */
    private static final float UNCHANGED = 2.5f;

    /**
     * What a picture adds to an edge's count or takes off. The odd miss, on ground of the logo's colour, is forgiven.
     */
    private static final int MISS_COST = 3;

    /** Edges within this share of the picture's width of each other are one logo's. */
    private static final float SAME_LOGO = 0.03f;

    /** A straight edge longer than this share of the picture is a bar, a border or a horizon. */
    private static final float LONGEST_LINE = 0.3f;

    private static final float LARGEST_LOGO = 0.15f;
    private static final int FEWEST_CELLS = 40;

    /** A logo has edges both ways: the rarer way has at least this share. Lines that a pan slides along do not. */
    private static final float LEAST_CROSSWISE = 0.25f;

    /**
     * For each way and channel, a count that is positive for a rising edge; and for each way, one for unchanged edges.
     */
    private final byte[][][] counts;

    private final Mask[] steady = {new Mask(), new Mask()};

    SteadyEdges(int channels, int cells) {
        counts = new byte[2][channels + 1][cells];
    }

    void add(Miniature now, Miniature before) {
        int width = now.bounds().width();
        for (int way = 0; way < 2; way++) {
            int step = way == 0 ? 1 : width;
            for (int c = 0; c < now.channels().length; c++) {
                countSigned(now.channels()[c], step, counts[way][c]);
            }
            countUnchanged(now.channels()[0], before.channels()[0].data(), step, counts[way][now.channels().length]);
        }
    }

    private static void countSigned(FloatPlane plane, int step, byte[] count) {
        float[] values = plane.data();
        for (int i = step, end = plane.size() - step; i < end; i++) {
            float rise = values[i + step] - values[i - step];
            if (Math.abs(rise) >= LEAST_STEP || count[i] != 0) {
                int sign = count[i] != 0 ? Integer.signum(count[i]) : rise > 0 ? 1 : -1;
                count[i] = (byte) (sign * next(sign * count[i], sign * rise >= LEAST_STEP));
            }
        }
    }

    /** An opaque grey logo is lighter than some ground and darker than other, but its own cells never change. */
    private static void countUnchanged(FloatPlane plane, float[] before, int step, byte[] count) {
        float[] values = plane.data();
        for (int i = step, end = plane.size() - step; i < end; i++) {
            count[i] = (byte) next(
                    count[i],
                    Math.abs(values[i] - before[i]) < UNCHANGED
                            && Math.abs(values[i + step] - values[i - step]) >= LEAST_STEP);
        }
    }

    private static int next(int count, boolean hit) {
        return hit ? Math.min(PICTURES + MISS_COST, count + 1) : Math.max(0, count - MISS_COST);
    }

    /** The groups of steady edges that may be logos, in cells. */
    List<Rect> candidates(Rect grid) {
        Mask all = new Mask(grid.width(), grid.height());
        for (int way = 0; way < 2; way++) {
            byte[] marks = steady[way].reset(grid.width(), grid.height()).data();
            for (byte[] count : counts[way]) {
                for (int i = 0; i < count.length; i++) {
                    marks[i] |= (byte) ((PICTURES - 1 - Math.abs(count[i])) >>> 31);
                }
            }
            dropLines(steady[way]);
            all.add(steady[way]);
        }
        return Regions.of(all, Math.max(4, Math.round(SAME_LOGO * grid.width()))).stream()
                .filter(group -> isLogo(group, grid))
                .toList();
    }

    private static void dropLines(Mask edges) {
        for (Blob blob : Blob.allIn(edges)) {
            if (blob.area() < 4
                    || blob.extent().width() > LONGEST_LINE * edges.width()
                    || blob.extent().height() > 1.5f * LONGEST_LINE * edges.height()) {
                blob.forEachPixel((x, y) -> edges.set(x, y, false));
            }
        }
    }

    private boolean isLogo(Rect group, Rect grid) {
        int upright = new Mask().crop(steady[0], group).count();
        int level = new Mask().crop(steady[1], group).count();
        return upright + level >= 2 * FEWEST_CELLS
                && Math.min(upright, level) >= LEAST_CROSSWISE * (upright + level)
                && group.area() <= LARGEST_LOGO * grid.area();
    }
}
