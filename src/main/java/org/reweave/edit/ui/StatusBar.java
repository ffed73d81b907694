package org.reweave.edit.ui;

import java.util.Optional;
import org.reweave.edit.Editor;
import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Task;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;

/** The line at the bottom: a hint or the latest notice, and each task with its progress. */
final class StatusBar {
    static final float HEIGHT = 32;

    private StatusBar() {}

    static void draw(Ui ui, Area area, Editor editor, String hint) {
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.PANEL);
        canvas.fill(new Space(area).top(1), Theme.RULE);
        Space row = new Space(area.inset(16, 4));
        editor.tasks().running().forEach(task -> draw(ui, row, task));
        Optional<String> notice = editor.messages().current().stream()
                .filter(message -> message.level() == Messages.Level.NOTICE)
                .map(Banners::sentenceOf)
                .findAny();
        if (notice.isPresent()) {
            Icon.CHECK.draw(canvas, row.left(Icon.SIZE), Theme.GOOD);
            row.left(6);
        }
        canvas.text(notice.orElse(hint), row.rest(), notice.isPresent() ? Theme.NOTE.in(Theme.INK) : Theme.NOTE);
    }

    private static void draw(Ui ui, Space row, Task task) {
        Canvas canvas = ui.canvas();
        if (task.kind() != Task.Kind.SAVE) {
            Button stop = task.kind() == Task.Kind.TRACK
                    ? Button.of("Stop").helped("Keep what has been tracked so far (Esc)")
                    : Button.of("Cancel");
            if (stop.clicked(ui, row.right(68))) {
                task.cancel();
            }
        }
        String left = task.timeLeft()
                .map(time -> ItemLook.clock(time.toSeconds() + 1.0, 0) + " left")
                .orElse("");
        canvas.text(left, row.right(84).inset(8, 0), Theme.NOTE);
        Widgets.progress(canvas, row.right(110).centred(110, 4), task.share(), Theme.ACCENT);
        float width = Math.min(220, Math.round(canvas.widthOf(task.label(), Theme.NOTE)) + 2f);
        canvas.text(task.label(), row.right(width + 24).inset(12, 0), Theme.NOTE.in(Theme.INK));
    }
}
