package org.reweave.motion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;

/** The completed flow from one picture to a neighbouring one, in a window around each hole. */
public final class FramePairMotion {
    private final List<FlowWindow> windows = new ArrayList<>();
    private int used;

    /** Whether there is no flow, as across a cut. */
    public boolean isMissing() {
        return used == 0;
    }

    /** The window that is nearest to a place. There must be one. */
    public FlowWindow windowAt(float x, float y) {
        FlowWindow nearest = windows.get(0);
        for (int i = 1; i < used; i++) {
            if (windows.get(i).distanceTo(x, y) < nearest.distanceTo(x, y)) {
                nearest = windows.get(i);
            }
        }
        return nearest;
    }

    /** A window that reaches into an area, if there is one. */
    public Optional<FlowWindow> windowOver(Rect area) {
        return windows().stream()
                .filter(window -> window.area().overlaps(area))
                .min(Comparator.comparingDouble(
                        window -> window.distanceTo(area.x() + area.width() / 2f, area.y() + area.height() / 2f)));
    }

    /** In levels², for the window that has the most. */
    public float meanWarpError() {
        return (float)
                windows().stream().mapToDouble(FlowWindow::meanWarpError).max().orElse(0);
    }

    /** Becomes no motion at all, in the windows of another. */
    void rest(FramePairMotion like) {
        like.windows().forEach(window -> addWindow().rest(window));
    }

    List<FlowWindow> windows() {
        return windows.subList(0, used);
    }

    void clear() {
        used = 0;
    }

    /** Becomes the inverse of another, if that has one. */
    boolean invert(FramePairMotion other) {
        List<FlowWindow> theirs = other.windows();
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

        return windows.get(used++);
    }
}
