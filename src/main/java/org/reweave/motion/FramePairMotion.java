package org.reweave.motion;

import java.util.ArrayList;
import java.util.List;

/** How the pixels in and around one picture's holes lead to a neighbouring picture. */
public final class FramePairMotion {
    private final List<FlowWindow> windows = new ArrayList<>();
    private int used;
    private boolean broken = true;

    /** Whether a cut lies between the pictures. */
    public boolean isBroken() {
        return broken;
    }

    /** The window that is nearest to a place. The link must not be broken. */
    public FlowWindow windowAt(float x, float y) {
        FlowWindow nearest = windows.get(0);
        for (int i = 1; i < used; i++) {
            if (windows.get(i).distanceTo(x, y) < nearest.distanceTo(x, y)) {
                nearest = windows.get(i);
            }
        }
        return nearest;
    }

    /** Leaves the link broken until a window is added. */
    void clear() {
        used = 0;
        broken = true;
    }

    /** Becomes the way back along another link, if that can be told from it. */
    boolean invert(FramePairMotion other) {
        List<FlowWindow> theirs = other.windows.subList(0, other.used);
        if (!theirs.stream().allMatch(FlowWindow::isInvertible)) {
            return false;
        }
        theirs.forEach(window -> addWindow().invert(window));
        return true;
    }

    FlowWindow addWindow() {
        if (used == windows.size()) {
            windows.add(new FlowWindow());
        }
        broken = false;
        return windows.get(used++);
    }
}
