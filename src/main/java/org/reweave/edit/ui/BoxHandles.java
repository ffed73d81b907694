package org.reweave.edit.ui;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.view.picture.Viewport;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Colour;
import org.reweave.view.window.Window;

/** The grips that resize a box at its corners and sides, and move it by its middle. */
final class BoxHandles {
    private static final float RADIUS = 3.5f;
    private static final float REACH = 7;

    /** Each coordinate is -1 at the left or top, 0 in the middle, and 1 at the right or bottom. */
    private record Grip(int across, int down) {
        boolean moves() {
            return across == 0 && down == 0;
        }

        Area on(Area box, float radius) {
            return Area.around(
                    box.middleX() + across * box.width() / 2, box.middleY() + down * box.height() / 2, radius);
        }

        Rect dragged(Rect box, int dx, int dy) {
            if (moves()) {
                return box.shift(dx, dy);
            }
            return new Stroke.Point(box.x() + (across < 0 ? dx : 0), box.y() + (down < 0 ? dy : 0))
                    .boxTo(new Stroke.Point(box.right() + (across > 0 ? dx : 0), box.bottom() + (down > 0 ? dy : 0)));
        }
    }

    private static final List<Grip> GRIPS =
            IntStream.range(0, 9).mapToObj(k -> new Grip(k % 3 - 1, k / 3 - 1)).toList();

    /** Gives the box's new place when a drag ends. */
    Optional<Rect> draw(Ui ui, Viewport viewport, Rect box, Colour colour) {
        Rect shown = box;
        boolean ended = false;
        for (Grip grip : GRIPS) {
            Optional<Ui.Drag> drag = ui.grip(grip, grip.on(viewport.areaOf(box), REACH), Window.Cursor.MOVE);
            if (drag.isPresent()) {
                Stroke.Point from =
                        viewport.pointAt(drag.get().startX(), drag.get().startY());
                Stroke.Point to = viewport.pointAt(ui.x(), ui.y());
                shown = grip.dragged(box, Math.round(to.x() - from.x()), Math.round(to.y() - from.y()));
                ended = drag.get().phase() == Ui.Phase.ENDED;
            }
        }
        Area place = viewport.areaOf(shown);
        ui.canvas().outline(place, 0, 1.5f, colour);
        for (Grip grip : GRIPS) {
            ui.canvas().fill(grip.on(place, RADIUS + 1), grip.moves() ? RADIUS + 1 : 1, Colour.BLACK.faded(0.6f));
            ui.canvas().fill(grip.on(place, RADIUS), grip.moves() ? RADIUS : 1, Colour.WHITE);
        }
        return ended ? Optional.of(shown) : Optional.empty();
    }
}
