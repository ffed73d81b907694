package org.reweave.view.widget;

import java.util.OptionalInt;
import org.reweave.image.Levels;
import org.reweave.view.window.Area;
import org.reweave.view.window.InputEvent;

/** Rows of one height, of which only those in view are drawn. */
public final class ScrollList {
    private static final float BAR = 10;
    private static final float ROWS_A_NOTCH = 2;

    private final float rowHeight;
    private float offset;
    private OptionalInt revealed = OptionalInt.empty();

    /** Draws one row. */
    @FunctionalInterface
    public interface Row {
        void draw(int index, Area area);
    }

    public ScrollList(float rowHeight) {
        this.rowHeight = rowHeight;
    }

    /** A selected row is brought into view when it has become so. */
    public void draw(Ui ui, Area area, int count, OptionalInt selected, Row row) {
        float hidden = Math.max(0, count * rowHeight - area.height());
        if (!selected.equals(revealed) && selected.isPresent()) {
            float top = selected.getAsInt() * rowHeight;
            offset = Levels.clamp(offset, Math.min(top, top + rowHeight - area.height()), top);
        }
        revealed = selected;
        if (hidden > 0) {
            ui.take(InputEvent.Scrolled.class, wheel -> ui.hovers(area) && wheel.modifier() == InputEvent.Modifier.NONE)
                    .ifPresent(wheel -> offset -= wheel.up() * ROWS_A_NOTCH * rowHeight);
            drawBar(ui, new Space(area).right(BAR), hidden);
        }
        offset = Math.round(Levels.clamp(offset, 0, hidden));
        ui.canvas().clipped(area, () -> {
            for (int k = (int) (offset / rowHeight); k < count && k * rowHeight - offset < area.height(); k++) {
                row.draw(k, new Area(area.x(), area.y() + k * rowHeight - offset, area.width() - BAR, rowHeight));
            }
        });
    }

    private void drawBar(Ui ui, Area rail, float hidden) {
        float length = Math.max(20, rail.height() * rail.height() / (rail.height() + hidden));
        float travel = Math.max(1, rail.height() - length);
        ui.drag(this, rail).ifPresent(drag -> offset = (ui.y() - rail.y() - length / 2) / travel * hidden);
        float top = rail.y() + Levels.clamp(offset / hidden, 0, 1) * travel;
        ui.canvas().fill(new Area(rail.x() + 3, top, 4, length), 2, Theme.DISABLED);
    }
}
