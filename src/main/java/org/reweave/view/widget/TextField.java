package org.reweave.view.widget;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.reweave.image.Levels;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.InputEvent;
import org.reweave.view.window.Window;

/** A line of text that can be typed in. Enter, Tab and a click elsewhere hand it in, and Escape drops it. */
public final class TextField {
    private static final float PADDING = 8;

    private final EditedText edited = new EditedText();
    private boolean editing;

    /** Whether the present drag selects. The click that brings the focus leaves all selected. */
    private boolean selecting;

    private float scroll;

    /** How editing has ended in a pass. */
    public enum Outcome {
        NONE,
        ENTERED,
        LEFT,
        DROPPED
    }

    /** Takes the keyboard, with a text of which so many first characters are selected. */
    public void focus(Ui ui, String text, int selected) {
        ui.focus().give(this);
        editing = true;
        edited.reset(text);
        edited.select(0, selected);
    }

    /** Takes the keyboard back, with the text as it was left. */
    public void refocus(Ui ui) {
        ui.focus().give(this);
        editing = true;
    }

    public String text() {
        return edited.text();
    }

    /** Shows a value of the model, and gives what the user has changed it to. */
    public Optional<String> edit(Ui ui, Area area, String value) {
        Outcome outcome = draw(ui, area, value);
        return Optional.of(text())
                .filter(typed -> (outcome == Outcome.ENTERED || outcome == Outcome.LEFT) && !typed.equals(value));
    }

    /** The same for a whole number, which is brought within bounds. What is no number is dropped. */
    public OptionalInt edit(Ui ui, Area area, int value, int least, int most) {
        return edit(ui, area, Integer.toString(value))
                .map(String::strip)
                .filter(typed -> typed.matches("-?\\d{1,9}"))
                .stream()
                .mapToInt(typed -> Math.max(least, Math.min(most, Integer.parseInt(typed))))
                .findAny();
    }

    /** The value is shown while the field is not being edited. */
    public Outcome draw(Ui ui, Area area, String value) {
        Area inside = area.inset(PADDING, 0);
        boolean hovered = ui.hovers(area);
        ui.drag(this, area).ifPresent(drag -> point(ui, drag, inside));
        boolean focused = ui.focus().visit(this, area);
        if (focused && !editing) {
            edited.reset(value);
        }
        Outcome outcome = focused ? type(ui) : editing ? Outcome.LEFT : Outcome.NONE;
        editing = focused && outcome == Outcome.NONE;
        if (hovered) {
            ui.setCursor(Window.Cursor.TEXT);
        }
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.CORNER, Theme.WELL);
        canvas.outline(area, Theme.CORNER, 1, editing ? Theme.ACCENT : hovered ? Theme.DISABLED : Theme.RULE);
        if (editing) {
            canvas.clipped(inside.inset(-1, 0), () -> drawEdited(canvas, inside));
        } else {
            canvas.text(value, inside, Theme.BODY);
        }
        return outcome;
    }

    private void point(Ui ui, Ui.Drag drag, Area inside) {
        int place = ui.canvas().fitting(text(), ui.x() - inside.x() + scroll + Theme.BODY.size() / 4, Theme.BODY);
        if (drag.phase() == Ui.Phase.BEGUN) {
            selecting = editing;
            ui.focus().give(this);
            edited.select(place, place);
        } else if (selecting) {
            edited.extendTo(place);
        }
    }

    private Outcome type(Ui ui) {
        ui.take(InputEvent.Typed.class, any -> true)
                .ifPresent(typed -> edited.insert(Character.toString(typed.letter())));
        ui.take(InputEvent.Command.class, ui.focus()::takes).ifPresent(command -> obey(command.letter(), ui.window()));
        Optional<InputEvent.Struck> struck = ui.take(InputEvent.Struck.class, ui.focus()::takes);
        struck.ifPresent(edited::strike);
        Outcome outcome = struck.map(own -> switch (own.key()) {
                    case ENTER -> Outcome.ENTERED;
                    case TAB -> Outcome.LEFT;
                    case ESCAPE -> Outcome.DROPPED;
                    default -> Outcome.NONE;
                })
                .orElse(Outcome.NONE);
        if (outcome == Outcome.LEFT) {
            ui.focus().passOn();
        } else if (outcome != Outcome.NONE) {
            ui.focus().release();
        }
        return outcome;
    }

    private void obey(char command, Window window) {
        if (command == 'a') {
            edited.reset(text());
            return;
        }
        if (command != 'v') {
            window.setClipboard(edited.selection());
        }
        if (command != 'c') {
            edited.insert(command == 'v' ? window.clipboard() : "");
        }
    }

    private void drawEdited(Canvas canvas, Area inside) {
        IntToDoubleFunction widthTo = end -> canvas.widthOf(text().substring(0, end), Theme.BODY);
        float caret = (float) widthTo.applyAsDouble(edited.caret());
        float whole = (float) widthTo.applyAsDouble(text().length());
        scroll = Levels.clamp(
                Math.min(scroll, Math.max(0, whole - inside.width())), Math.max(0, caret - inside.width()), caret);
        float left = inside.x() - scroll;
        Area line = inside.centred(inside.width(), 18);
        canvas.fill(
                Area.between(
                        left + (float) widthTo.applyAsDouble(edited.selectionStart()), line.y(),
                        left + (float) widthTo.applyAsDouble(edited.selectionEnd()), line.bottom()),
                Theme.ACCENT.faded(0.55f));
        canvas.text(text(), new Area(left, inside.y(), whole, inside.height()), Theme.BODY);
        canvas.fill(new Area(Math.round(left + caret), line.y(), 1, line.height()), Theme.INK);
    }
}
