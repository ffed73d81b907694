package org.reweave.edit.ui;

import org.reweave.edit.Editor;
import org.reweave.edit.Session;
import org.reweave.edit.document.Document;
import org.reweave.view.picture.PictureView;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;

/** The row at the top: files, undo, tools, views and export. */
record Toolbar(Editor editor, Session session, PictureView view, Runnable showKeys) {
    static final float HEIGHT = 50;

    void draw(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.PANEL);
        canvas.fill(new Space(area).bottom(1), Theme.RULE);
        Space row = new Space(area.inset(10, 10));
        drawFileButtons(ui, row);
        Widgets.separator(canvas, row);
        Document document = session.document();
        if (Button.of(Icon.UNDO, "Undo (Ctrl+Z)").enabledIf(document.canUndo()).clicked(ui, row)) {
            document.undo();
        }
        if (Button.of(Icon.REDO, "Redo (Ctrl+Shift+Z)")
                .enabledIf(document.canRedo())
                .clicked(ui, row)) {
            document.redo();
        }
        Widgets.separator(canvas, row);
        Button export = Button.of("Export")
                .with(Icon.EXPORT)
                .as(Button.Look.PRIMARY)
                .helped("Write the whole result (Ctrl+E; with Shift, to another file)");
        if (export.enabledIf(session.canExport()).clickedAtRight(ui, row)) {
            session.export();
        }
        row.right(8);
        if (Button.of(Icon.KEYS, "All keys (?)").clickedAtRight(ui, row)) {
            showKeys.run();
        }
        Space groups = new Space(row.rest().inset(0, -2));
        view.tools().drawChoice(ui, groups);
        view.tools().drawBrushSize(ui, groups.left(124).inset(10, 0));
        Widgets.separator(canvas, groups);
        view.drawModeChoice(ui, groups);
    }

    private void drawFileButtons(Ui ui, Space row) {
        if (Button.of("Open")
                .with(Icon.OPEN)
                .as(Button.Look.FLAT)
                .helped("Ctrl+O")
                .clicked(ui, row)) {
            editor.chooseFile();
        }
        Button save = Button.of("Save")
                .with(Icon.SAVE)
                .as(Button.Look.FLAT)
                .helped("Save the project (Ctrl+S; with Shift, to another file)");
        Area place = row.left(save.width(ui));
        if (save.clicked(ui, place)) {
            session.save();
        }
        if (session.document().isUnsaved()) {
            ui.canvas().fill(Area.around(place.right() - 6, place.y() + 7, 3), 3, Theme.CAUTION);
        }
    }
}
