package org.reweave.mask.find;

import org.reweave.image.Frame;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** Notices that a band of an area has suddenly got other strong edges, as when a caption comes or changes. */
final class EdgeChangeDetector {
    /** The area is sampled on a grid of about this many columns, and judged in bands of so many of its rows. */
    private static final int COLUMNS = 320;

    private static final int BAND = 6;

    /** The gradient at a letter's edge, in levels. */
    private static final int STRONG = 60;

    /** A band's count of new edges must exceed its usual one by this factor, and by the next. */
    private static final float FACTOR = 2;

    private static final int LEAST = 30;
    /** The weight of each frame in the usual count. */
    private static final float ADAPTATION = 0.3f;

    private final Rect area;
    private final int step;
    private final boolean[] before;
    private final float[] usual;

    EdgeChangeDetector(Rect area) {
        this.area = area;
        step = Math.max(2, area.width() / COLUMNS);
        before = new boolean[(area.width() / step + 1) * (area.height() / step + 1)];
        usual = new float[area.height() / step / BAND + 1];
    }

    boolean see(Frame frame) {
        Plane plane = frame.plane(0);
        int[] fresh = new int[usual.length];
        int cell = 0;
        for (int y = 0; y < area.height(); y += step) {
            for (int x = area.x(); x < area.right() - step; x += step, cell++) {
                float change = plane.getWorking(x + step, area.y() + y) - plane.getWorking(x, area.y() + y);
                fresh[y / step / BAND] += Math.abs(change) > STRONG && !before[cell] ? 1 : 0;
                before[cell] = Math.abs(change) > STRONG / 2f;
            }
        }
        boolean edgesChanged = false;
        for (int band = 0; band < usual.length; band++) {
            edgesChanged |= fresh[band] > FACTOR * usual[band] + LEAST;
            usual[band] += ADAPTATION * (fresh[band] - usual[band]);
        }
        return edgesChanged;
    }
}
