package org.reweave.edit.ui;

import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.edit.Prompt;
import org.reweave.edit.Prompts;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Colour;

/** Shows the editor's prompt, or the list of keys, over the dimmed window. */
final class Dialogs {
    private final Prompts prompts;
    private Optional<Prompt> shown = Optional.empty();
    private Consumer<Ui> dialog = ui -> {};
    private boolean keysShown;

    Dialogs(Prompts prompts) {
        this.prompts = prompts;
    }

    void showKeys() {
        keysShown = true;
    }

    boolean isOpen() {
        return keysShown || prompts.current().isPresent();
    }

    void draw(Ui ui) {
        if (!prompts.current().equals(shown)) {
            shown = prompts.current();
            shown.ifPresent(prompt -> dialog = prompt instanceof Prompt.FileRequest request
                    ? new FileDialog(request, prompts)::draw
                    : new QuestionDialog((Prompt.Question) prompt, prompts)::draw);
        }
        if (isOpen()) {
            Area window = ui.canvas().bounds();
            ui.layer(window, () -> {
                ui.canvas().fill(window, Colour.BLACK.faded(0.55f));
                if (shown.isPresent()) {
                    dialog.accept(ui);
                } else {
                    keysShown = Shortcuts.drawList(ui);
                }
            });
        }
    }

    /** Draws a dialog's panel and title in the middle of the window, and returns the room under those. */
    static Space frame(Ui ui, String title, float width, float height) {
        Area window = ui.canvas().bounds();
        Area panel = window.centred(Math.min(width, window.width() - 32), Math.min(height, window.height() - 32));
        Widgets.card(ui.canvas(), panel);
        Space inside = new Space(panel.inset(20, 18));
        ui.canvas().text(title, inside.top(24), Theme.HEADING);
        inside.top(12);
        return inside;
    }
}
