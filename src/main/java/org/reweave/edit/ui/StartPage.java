package org.reweave.edit.ui;

import java.util.List;
import java.util.Optional;
import org.reweave.edit.Editor;
import org.reweave.edit.Opening;
import org.reweave.edit.Recovery;
import org.reweave.edit.task.Task;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;

/** What the window offers while nothing is open. */
record StartPage(Editor editor, List<EditorWindow.Demo> demos) {
    private static final float WIDTH = 480;
    private static final int MOST_LEFTOVERS = 3;
    private static final float ROW = 38;

    /** Returns the area that messages may cover. */
    Area draw(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        Optional<Task> opening = editor.tasks().running(Task.Kind.OPEN);
        if (opening.isPresent()) {
            canvas.text(
                    opening.get().label() + "…",
                    area,
                    Theme.HEADING.in(Theme.MUTED).centred());
            return area;
        }
        List<Recovery.Leftover> leftovers =
                editor.leftovers().stream().limit(MOST_LEFTOVERS).toList();
        Space column = new Space(area.centred(WIDTH, 330 + (leftovers.isEmpty() ? 0 : 44 + ROW * leftovers.size())));
        canvas.text("reweave", column.top(40), Theme.TITLE.centred());
        canvas.text(
                "Remove logos, text and people from video and photographs",
                column.top(24),
                Theme.BODY.in(Theme.MUTED).centred());
        column.top(28);
        Area drop = column.top(160);
        canvas.fill(drop, 12, Theme.PANEL);
        canvas.outline(drop, 12, 1, Theme.RULE);
        Space inside = new Space(drop.inset(0, 36));
        canvas.text("Drop a video, a photograph or a project here", inside.top(24), Theme.HEADING.centred());
        Button open = Button.of("Open a file…")
                .with(Icon.OPEN)
                .as(Button.Look.PRIMARY)
                .helped("Ctrl+O");
        if (open.clicked(ui, inside.bottom(36).centred(150, 36))) {
            editor.chooseFile();
        }
        column.top(28);
        drawDemos(ui, column.top(Theme.CONTROL_HEIGHT));
        if (!leftovers.isEmpty()) {
            column.top(28);
            canvas.text("Unsaved work", column.top(28), Theme.STRONG);
            leftovers.forEach(leftover -> draw(ui, column.top(ROW), leftover));
        }
        return area;
    }

    private void drawDemos(Ui ui, Area area) {
        Space row = new Space(area.centred(130 + 108f * demos.size(), area.height()));
        ui.canvas().text("Or try a demo clip:", row.left(130), Theme.BODY.in(Theme.MUTED));
        for (EditorWindow.Demo demo : demos) {
            row.left(8);
            if (Button.of(demo.name()).with(Icon.PLAY).clicked(ui, row.left(100))) {
                editor.openDemo(demo.unpack());
            }
        }
    }

    private void draw(Ui ui, Area area, Recovery.Leftover leftover) {
        Space row = new Space(area.inset(0, 4));
        if (Button.of(Icon.DELETE, "Discard this work").clickedAtRight(ui, row)) {
            editor.discard(leftover);
        }
        row.right(4);
        if (Button.of("Restore").clickedAtRight(ui, row)) {
            editor.open(Opening.of(leftover));
        }
        ui.canvas().text(leftover.when(), row.right(150).inset(12, 0), Theme.NOTE.right());
        ui.canvas().text(leftover.name(), row.rest(), Theme.BODY);
    }
}
