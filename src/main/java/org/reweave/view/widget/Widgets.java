package org.reweave.view.widget;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.reweave.image.Levels;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** The small widgets that keep no state. */
public final class Widgets {
    private static final float KNOB = 6;

    private Widgets() {}

    /** A row of buttons, of which one is chosen. Returns the one that is chosen now. */
    public static <T> T choice(Ui ui, Space row, List<T> options, T chosen, Function<T, Button> buttons) {
        float width = (float) options.stream()
                .mapToDouble(option -> buttons.apply(option).width(ui))
                .sum();
        Area group = row.left(width + 4);
        ui.canvas().fill(group, Theme.CORNER + 2, Theme.WELL);
        Space inside = new Space(group.inset(2, 2));
        T result = chosen;
        for (T option : options) {
            if (buttons.apply(option)
                    .as(option.equals(chosen) ? Button.Look.CHOSEN : Button.Look.FLAT)
                    .clicked(ui, inside)) {
                result = option;
            }
        }
        return result;
    }

    /** Tells whether it was clicked. */
    public static boolean checkBox(Ui ui, Area area, boolean on, Colour colour) {
        Area box = area.centred(Icon.SIZE, Icon.SIZE);
        if (on) {
            ui.canvas().fill(box, 4, colour);
            Icon.CHECK.draw(ui.canvas(), box, Theme.STAGE);
        } else {
            ui.canvas().outline(box, 3, 1.5f, ui.hovers(area) ? Theme.INK : Theme.DISABLED);
        }
        return ui.clicked(area, area);
    }

    /** For a share from 0 to 1. Gives the new one while it is dragged. */
    public static OptionalDouble slider(Ui ui, Area area, float share) {
        Area rail = area.centred(area.width() - 2 * KNOB, 4);
        progress(ui.canvas(), rail, share, Theme.MUTED);
        ui.canvas().fill(Area.around(rail.x() + share * rail.width(), rail.middleY(), KNOB), KNOB, Theme.INK);
        return ui.drag(area, area).isPresent()
                ? OptionalDouble.of(Levels.clamp((ui.x() - rail.x()) / rail.width(), 0, 1))
                : OptionalDouble.empty();
    }

    public static void progress(Canvas canvas, Area bar, double share, Colour colour) {
        canvas.fill(bar, bar.height() / 2, Theme.RULE);
        canvas.fill(new Space(bar).left((float) share * bar.width()), bar.height() / 2, colour);
    }

    /** Of a row in a list, which shows that it is selected or under the pointer. */
    public static void rowBackground(Ui ui, Area row, boolean selected) {
        if (selected || ui.hovers(row)) {
            ui.canvas()
                    .fill(
                            row.inset(0, 1),
                            Theme.CORNER,
                            selected ? Theme.ACCENT.faded(0.25f) : Theme.CONTROL.faded(0.6f));
        }
    }

    /** A gap in a row, with an upright rule in it. */
    public static void separator(Canvas canvas, Space row) {
        Area gap = row.left(17);
        canvas.fill(gap.centred(1, 20), Theme.RULE);
    }

    /** A panel that floats, with its shadow. */
    public static void card(Canvas canvas, Area area) {
        for (int spread = 2; spread <= 8; spread += 2) {
            canvas.fill(area.inset(-spread, -spread), 10 + spread, Colour.BLACK.faded(0.08f));
        }
        canvas.fill(area, 10, Theme.PANEL);
        canvas.outline(area, 10, 1, Theme.RULE);
    }
}
