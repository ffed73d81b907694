package org.reweave.view.widget;

import java.util.Optional;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** A button with a label, an icon or both. */
public record Button(String label, Optional<Icon> icon, String help, Look look, boolean enabled) {
    private static final float PADDING = 12;
    private static final float ICON_GAP = 7;

    /** How much it stands out. */
    public enum Look {
        FLAT(Theme.CONTROL.faded(0)),
        RAISED(Theme.CONTROL),
        CHOSEN(Theme.CONTROL.towards(Colour.WHITE, 0.12f)),
        PRIMARY(Theme.ACCENT);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Colour face;

        Look(Colour face) {
            this.face = face;
        }
    }

    public static Button of(String label) {
        return new Button(label, Optional.empty(), "", Look.RAISED, true);
    }

    public static Button of(Icon icon, String help) {
        return new Button("", Optional.of(icon), help, Look.FLAT, true);
    }

    public Button with(Icon newIcon) {
        return new Button(label, Optional.of(newIcon), help, look, enabled);
    }

    public Button helped(String newHelp) {
        return new Button(label, icon, newHelp, look, enabled);
    }

    public Button as(Look newLook) {
        return new Button(label, icon, help, newLook, enabled);
    }

    public Button enabledIf(boolean condition) {
        return new Button(label, icon, help, look, condition);
    }

    /** The width that suits it. */
    public float width(Ui ui) {
        return label.isEmpty() ? Theme.CONTROL_HEIGHT + 2 : Math.round(contentWidth(ui.canvas())) + 2 * PADDING;
    }

    private float contentWidth(Canvas canvas) {
        return canvas.widthOf(label, Theme.BODY) + (icon.isPresent() ? Icon.SIZE + ICON_GAP : 0);
    }

    /** At the left of a row. */
    public boolean clicked(Ui ui, Space row) {
        return clicked(ui, row.left(width(ui)));
    }

    public boolean clickedAtRight(Ui ui, Space row) {
        return clicked(ui, row.right(width(ui)));
    }

    /** Draws it, and tells whether this pass's event has clicked it. */
    public boolean clicked(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        ui.tooltip(area, help);
        boolean hovered = enabled && ui.hovers(area);
        boolean clicked = ui.clicked(area, area) && enabled;
        boolean held = enabled && ui.drag(area, Area.NONE).isPresent();
        Colour face = enabled || look == Look.FLAT ? look.face : Theme.CONTROL.faded(0.5f);
        if (hovered || held) {
            face = look == Look.FLAT ? Theme.CONTROL : face;
            face = face.towards(held ? Colour.BLACK : Colour.WHITE, held ? 0.2f : 0.07f);
        }
        canvas.fill(area, Theme.CORNER, face);
        drawContent(canvas, area);
        return clicked;
    }

    private void drawContent(Canvas canvas, Area area) {
        Colour ink = !enabled ? Theme.DISABLED : look == Look.PRIMARY ? Colour.WHITE : Theme.INK;
        if (label.isEmpty()) {
            icon.ifPresent(own -> own.draw(canvas, area, ink));
            return;
        }
        Space content = new Space(area.centred(Math.min(area.width() - PADDING, contentWidth(canvas)), area.height()));
        icon.ifPresent(own -> {
            own.draw(canvas, content.left(Icon.SIZE), ink);
            content.left(ICON_GAP);
        });
        canvas.text(label, content.rest(), Theme.BODY.in(ink));
    }
}
