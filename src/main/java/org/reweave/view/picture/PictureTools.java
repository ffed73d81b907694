package org.reweave.view.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;
import org.reweave.view.window.InputEvent;
import org.reweave.view.window.Window;

/** The brush, the eraser, the box and the hand: turns drags over a picture into strokes, and the wheel into zoom. */
public final class PictureTools {
    private static final float BRUSH_STEP = 1.2f;
    private static final float ZOOM_STEP = 1.25f;

    private final Rect picture;
    private final Viewport viewport;
    private final float largestBrush;
    private final List<Stroke.Point> path = new ArrayList<>();
    private Tool tool = Tool.BRUSH;

    /** The point that the hand holds. */
    private Stroke.Point grip = new Stroke.Point(0, 0);

    /** Its radius, in the picture's pixels. */
    private float brush;

    PictureTools(Rect picture, Viewport viewport) {
        this.picture = picture;
        this.viewport = viewport;
        largestBrush = Math.max(4, picture.height() / 3f);
        brush = Math.max(4, picture.height() / 30f);
    }

    /** The buttons that choose a tool. */
    public void drawChoice(Ui ui, Space row) {
        tool = Widgets.choice(ui, row, List.of(Tool.values()), tool, Tool::button);
    }

    public void drawBrushSize(Ui ui, Area area) {
        ui.tooltip(area, "Brush of " + Math.round(2 * brush) + " pixels (wheel, or [ and ])");
        Widgets.slider(ui, area, (float) (Math.log(brush) / Math.log(largestBrush)))
                .ifPresent(share -> brush = (float) Math.pow(largestBrush, share));
    }

    void takeKeys(Ui ui) {
        Stream.of(Tool.values()).filter(each -> ui.typed(each.key)).forEach(each -> tool = each);
        sizeBrush(ui.typed("]") ? 1 : ui.typed("[") ? -1 : 0);
        if (ui.typed("+=")) {
            zoomBy(1);
        } else if (ui.typed("-")) {
            zoomBy(-1);
        } else if (ui.typed("0")) {
            viewport.fit();
        }
    }

    public void zoomBy(int steps) {
        viewport.zoom((float) Math.pow(ZOOM_STEP, steps));
    }

    private void sizeBrush(float notches) {
        brush = Levels.clamp(brush * (float) Math.pow(BRUSH_STEP, notches), 1, largestBrush);
    }

    /** Whether a stroke has been begun. */
    public boolean isDrawing() {
        return !path.isEmpty();
    }

    /** Gives a stroke when its button is released. Escape drops it. */
    Optional<Stroke> use(Ui ui, Area area) {
        ui.scrolled(area).ifPresent(wheel -> {
            if (wheel.modifier() == InputEvent.Modifier.COMMAND || tool == Tool.PAN) {
                viewport.zoom((float) Math.pow(ZOOM_STEP, wheel.up()), ui.x(), ui.y());
            } else {
                sizeBrush(wheel.up());
            }
        });
        if (isDrawing() && ui.struck(InputEvent.Key.ESCAPE).isPresent()) {
            ui.dropDrag();
        }
        Optional<Ui.Drag> drag = ui.drag(this, area);
        if (drag.isEmpty()) {
            path.clear();
            if (ui.hovers(area)) {
                drawPointer(ui, tool);
            }
            return Optional.empty();
        }
        Tool used = tool.under(drag.get().press());
        drawPointer(ui, used);
        return follow(ui, drag.get().phase(), used);
    }

    private Optional<Stroke> follow(Ui ui, Ui.Phase phase, Tool used) {
        Stroke.Point point = viewport.pointAt(ui.x(), ui.y());
        if (used == Tool.PAN) {
            grip = phase == Ui.Phase.BEGUN ? point : grip;
            viewport.hold(grip, ui.x(), ui.y());
            return Optional.empty();
        }
        if (path.isEmpty() || !path.get(path.size() - 1).equals(point)) {
            path.add(point);
        }
        if (phase != Ui.Phase.ENDED) {
            drawPath(ui.canvas(), used, point);
            return Optional.empty();
        }
        Stroke stroke = used == Tool.BOX
                ? Stroke.box(path.get(0).boxTo(point), picture)
                : Stroke.along(used == Tool.ERASER ? Stroke.Kind.ERASE : Stroke.Kind.PAINT, path, brush, picture);
        path.clear();
        return Optional.of(stroke).filter(drawn -> !drawn.pixels().isEmpty());
    }

    private void drawPath(Canvas canvas, Tool used, Stroke.Point end) {
        if (used == Tool.BOX) {
            Area box = viewport.areaOf(path.get(0).boxTo(end).intersect(picture));
            canvas.fill(box, Theme.MASK.faded(0.5f));
            canvas.outline(box, 0, 1, Colour.WHITE);
            return;
        }
        Colour colour = used == Tool.ERASER ? Colour.WHITE.faded(0.4f) : Theme.MASK;
        float radius = brush * viewport.scale();
        float[] points = new float[2 * path.size()];
        for (int k = 0; k < path.size(); k++) {
            points[2 * k] = viewport.windowX(path.get(k).x());
            points[2 * k + 1] = viewport.windowY(path.get(k).y());
        }
        if (path.size() == 1) {
            canvas.fill(Area.around(points[0], points[1], radius), radius, colour);
        } else {
            canvas.line(2 * radius, colour, points);
        }
    }

    private void drawPointer(Ui ui, Tool used) {
        ui.setCursor(used == Tool.PAN ? Window.Cursor.MOVE : Window.Cursor.CROSS);
        if (used == Tool.BRUSH || used == Tool.ERASER) {
            float radius = brush * viewport.scale();
            // Light within dark shows on any picture.
            ui.canvas().outline(Area.around(ui.x(), ui.y(), radius + 1), radius + 1, 1, Colour.BLACK.faded(0.6f));
            ui.canvas().outline(Area.around(ui.x(), ui.y(), radius), radius, 1, Colour.WHITE);
        }
    }
}
