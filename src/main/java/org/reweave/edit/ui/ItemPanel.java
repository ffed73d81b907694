package org.reweave.edit.ui;

import java.util.OptionalInt;
import org.reweave.edit.Session;
import org.reweave.edit.document.Draft;
import org.reweave.edit.task.Task;
import org.reweave.edit.task.Tasks;
import org.reweave.mask.Span;
import org.reweave.project.Item;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.ScrollList;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.TextField;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;

/** The list of items, with the button that finds more and the selected one's details. */
final class ItemPanel {
    private static final float ROW = 32;
    private static final int MOST_GROW = 1000;

    private final Session session;
    private final Tasks tasks;
    private final ScrollList list = new ScrollList(ROW);
    private final Inspector inspector;
    private final TextField grow = new TextField();

    ItemPanel(Session session, Tasks tasks) {
        this.session = session;
        this.tasks = tasks;
        inspector = new Inspector(session);
    }

    void draw(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.PANEL);
        canvas.fill(new Space(area).left(1), Theme.RULE);
        Space column = new Space(area);
        Area footer = column.bottom(50);
        session.draft().selectedItem().ifPresent(item -> inspector.draw(ui, column, item));
        drawGrow(ui, footer);
        drawHeader(ui, new Space(column.top(46).inset(14, 8)));
        Button find = Button.of("Find logos and text").with(Icon.FIND).helped("Search the whole clip (F)");
        if (find.enabledIf(tasks.running(Task.Kind.FIND).isEmpty())
                .clicked(ui, column.top(Theme.CONTROL_HEIGHT).inset(14, 0))) {
            session.find();
        }
        column.top(8);
        Draft draft = session.draft();
        if (draft.items().isEmpty()) {
            canvas.paragraph(
                    "Nothing is marked yet. Paint over what should go, or let reweave look for logos and text.",
                    column.rest().inset(14, 8),
                    Theme.NOTE);
        }
        column.left(10);
        list.draw(ui, column.rest(), draft.items().size(), draft.selected(), (k, row) -> drawRow(ui, row, k, draft));
    }

    private void drawHeader(Ui ui, Space row) {
        Button add =
                Button.of("New").with(Icon.PLUS).as(Button.Look.FLAT).helped("The next stroke starts another item (N)");
        if (add.enabledIf(session.draft().selected().isPresent()).clickedAtRight(ui, row)) {
            session.document().edit(Draft::selectNone);
        }
        ui.canvas().text("Items", row.rest(), Theme.STRONG);
    }

    private void drawRow(Ui ui, Area area, int index, Draft draft) {
        Item item = draft.items().get(index);
        Canvas canvas = ui.canvas();
        Widgets.rowBackground(ui, area, draft.selected().equals(OptionalInt.of(index)));
        Space row = new Space(area);
        Area box = row.left(ROW);
        ui.tooltip(box, item.enabled() ? "Is removed; click to keep it" : "Is kept; click to remove it");
        if (Widgets.checkBox(ui, box, item.enabled(), ItemLook.colourOf(index))) {
            session.document().edit(old -> old.change(index, own -> own.withEnabled(!own.enabled())));
        }
        double from = ItemLook.spanOf(item).from();
        String start = from > session.index().secondsOf(0) + Span.ROUNDING && Double.isFinite(from)
                ? " at " + ItemLook.clock(from, 1)
                : "";
        String detail = ItemLook.kindOf(item) + start;
        canvas.text(detail, row.right(canvas.widthOf(detail, Theme.NOTE) + 16).inset(8, 0), Theme.NOTE.right());
        canvas.text(item.name(), row.rest(), Theme.BODY.in(item.enabled() ? Theme.INK : Theme.MUTED));
        if (ui.clicked(area, area)) {
            session.navigator().goToItem(index);
        }
    }

    private void drawGrow(Ui ui, Area area) {
        ui.canvas().fill(new Space(area).top(1), Theme.RULE);
        Space row = new Space(area.inset(14, 10));
        ui.tooltip(area, "A mask should take in a thing's blurred edge");
        ui.canvas().text("px", row.right(22), Theme.NOTE.right());
        grow.edit(ui, row.right(56), session.draft().shape().grow(), 0, MOST_GROW)
                .ifPresent(pixels -> session.document().edit(draft -> draft.withGrow(pixels)));
        ui.canvas().text("Widen all masks by", row.rest(), Theme.BODY.in(Theme.MUTED));
    }
}
