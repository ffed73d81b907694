package org.reweave.edit.ui;

import org.reweave.edit.Editor;
import org.reweave.edit.Session;
import org.reweave.edit.task.Messages;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** Warnings and errors, which lie over the top of the page until they are dismissed. */
final class Banners {
    private static final float WIDTH = 620;

    private Banners() {}

    static void draw(Ui ui, Area page, Editor editor) {
        Space column = new Space(page.inset(Math.max(16, Math.round((page.width() - WIDTH) / 2)), 12));
        if (editor.session().filter(Session::isInputMissing).isPresent()) {
            String text = "The input has been moved, deleted or changed. What you have marked is safe.";
            draw(ui, column, text, Theme.CAUTION, Button.of("Locate…").as(Button.Look.PRIMARY), editor::locateInput);
        }
        for (Messages.Message message : editor.messages().current()) {
            if (message.level() != Messages.Level.NOTICE) {
                Colour colour = message.level() == Messages.Level.ERROR ? Theme.BAD : Theme.CAUTION;
                draw(
                        ui,
                        column,
                        sentenceOf(message),
                        colour,
                        Button.of(Icon.CLOSE, "Dismiss"),
                        () -> editor.messages().dismiss(message));
            }
        }
    }

    /** With a capital, unless it starts with a file's name. */
    static String sentenceOf(Messages.Message message) {
        String text = message.text();
        return text.matches("(?s)[a-z]+ .*") ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
    }

    private static void draw(Ui ui, Space column, String text, Colour colour, Button button, Runnable action) {
        Canvas canvas = ui.canvas();
        float textWidth = column.rest().width() - button.width(ui) - 56;
        float textHeight = canvas.heightOf(text, textWidth, Theme.BODY);
        Area area = column.top(textHeight + 28);
        column.top(8);
        ui.layer(area, () -> {
            Widgets.card(canvas, area);
            Space row = new Space(area.inset(8, 0));
            canvas.fill(row.left(28).centred(10, 10), 5, colour);
            if (button.clicked(ui, row.right(button.width(ui)).centred(button.width(ui), Theme.CONTROL_HEIGHT))) {
                action.run();
            }
            canvas.paragraph(text, row.left(textWidth).inset(0, 14), Theme.BODY);
        });
    }
}
