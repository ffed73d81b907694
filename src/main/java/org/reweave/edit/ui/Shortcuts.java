package org.reweave.edit.ui;

import java.util.List;
import java.util.OptionalInt;
import org.reweave.edit.Session;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.preview.Transport;
import org.reweave.edit.task.Task;
import org.reweave.edit.task.Tasks;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.InputEvent;

/** The keys that act on a session, and the list of all keys. */
final class Shortcuts {
    private static final List<List<String>> LIST = List.of(
            List.of(
                    "Get around",
                    "Space\tPlay or pause",
                    "Left, Right\tA frame; with Shift, a second",
                    "Home, End\tThe first or last frame",
                    "G\tGo to a frame",
                    "Page Up, Page Down\tKey frames and doubtful ones",
                    "Ctrl+wheel, +, -, 0\tZoom the picture; fit it",
                    "Middle-drag, Ctrl-drag\tPan it",
                    "Wheel on the timeline\tZoom that; with Shift, pan it",
                    "Review",
                    "1, 2, 3, 4\tResult, input, mask, split",
                    "Files",
                    "Ctrl+O, Ctrl+Q\tOpen; quit",
                    "Ctrl+S, Ctrl+E\tSave; export. Shift asks where."),
            List.of(
                    "Mark",
                    "Drag, right-drag\tPaint; erase",
                    "Shift-drag\tDraw a box",
                    "B, E, R, P\tBrush, eraser, box, pan",
                    "Wheel, [, ]\tSize the brush",
                    "F\tFind logos and text",
                    "N\tStart another item",
                    "Up, Down, Delete\tSelect an item; delete it",
                    "I, O\tStart or end it at this frame",
                    "Ctrl+Z, Ctrl+Shift+Z\tUndo; redo",
                    "Track",
                    "T\tBoth ways",
                    "<, >\tBackward; forward",
                    "Esc\tStop, and keep what is done"));

    private Shortcuts() {}

    static void take(Ui ui, Session session, Tasks tasks) {
        takeMoves(ui, session);
        takeItemKeys(ui, session);
        takeCommands(ui, session);
        if (ui.typed("t")) {
            session.track(KeyFrames.Way.BOTH);
        } else if (ui.typed("<")) {
            session.track(KeyFrames.Way.BACKWARD);
        } else if (ui.typed(">")) {
            session.track(KeyFrames.Way.FORWARD);
        } else if (ui.typed("f")) {
            session.find();
        } else if (ui.struck(InputEvent.Key.ESCAPE).isPresent()) {
            tasks.running(Task.Kind.TRACK)
                    .or(() -> tasks.running(Task.Kind.FIND))
                    .ifPresentOrElse(Task::cancel, () -> session.document().edit(Draft::selectNone));
        }
    }

    private static void takeMoves(Ui ui, Session session) {
        Transport transport = session.transport();
        if (ui.typed(" ")) {
            transport.togglePlaying();
        }
        ui.struck(InputEvent.Key.LEFT).ifPresent(key -> step(session, -1, key.modifier()));
        ui.struck(InputEvent.Key.RIGHT).ifPresent(key -> step(session, 1, key.modifier()));
        ui.struck(InputEvent.Key.HOME).ifPresent(key -> transport.seek(0));
        ui.struck(InputEvent.Key.END).ifPresent(key -> transport.seek(Integer.MAX_VALUE));
        ui.struck(InputEvent.Key.PAGE_UP).ifPresent(key -> session.navigator().goToMark(-1));
        ui.struck(InputEvent.Key.PAGE_DOWN).ifPresent(key -> session.navigator().goToMark(1));
    }

    private static void step(Session session, int direction, InputEvent.Modifier modifier) {
        Transport transport = session.transport();
        transport.seek(
                modifier == InputEvent.Modifier.SHIFT
                        ? session.index().frameNear(transport.seconds() + direction)
                        : transport.frame() + direction);
    }

    private static void takeItemKeys(Ui ui, Session session) {
        int frame = session.transport().frame();
        int count = session.draft().items().size();
        OptionalInt selected = session.draft().selected();
        if (ui.typed("n")) {
            session.document().edit(Draft::selectNone);
        } else if (ui.typed("i")) {
            session.editFrames(frames -> frames.startingAt(frame));
        } else if (ui.typed("o")) {
            session.editFrames(frames -> frames.endingWith(frame));
        } else if (ui.struck(InputEvent.Key.DELETE)
                .or(() -> ui.struck(InputEvent.Key.BACKSPACE))
                .isPresent()) {
            session.document().edit(Draft::withoutSelected);
        } else if (count > 0 && ui.struck(InputEvent.Key.DOWN).isPresent()) {
            session.navigator().goToItem(Math.min(count - 1, selected.orElse(-1) + 1));
        } else if (count > 0 && ui.struck(InputEvent.Key.UP).isPresent()) {
            session.navigator().goToItem(Math.max(0, selected.orElse(count) - 1));
        }
    }

    private static void takeCommands(Ui ui, Session session) {
        if (ui.command('z') || ui.typed("z")) {
            session.document().undo();
        } else if (ui.command('Z') || ui.command('y')) {
            session.document().redo();
        } else if (ui.command('s')) {
            session.save();
        } else if (ui.command('S')) {
            session.saveAs();
        } else if (ui.command('e')) {
            session.export();
        } else if (ui.command('E')) {
            session.exportAs();
        }
    }

    /** As a dialog. Returns whether it stays open. */
    static boolean drawList(Ui ui) {
        Space inside = Dialogs.frame(ui, "Keys", 800, 500);
        Button close = Button.of("Close").as(Button.Look.PRIMARY);
        boolean closed = close.clicked(ui, new Space(inside.bottom(32)).right(84));
        List<Area> columns = inside.columns(LIST.size(), 24);
        for (int k = 0; k < LIST.size(); k++) {
            Space column = new Space(columns.get(k));
            LIST.get(k).forEach(line -> drawLine(ui.canvas(), column, line.split("\t", -1)));
        }
        return !closed
                && ui.struck(InputEvent.Key.ESCAPE)
                        .or(() -> ui.struck(InputEvent.Key.ENTER))
                        .isEmpty();
    }

    private static void drawLine(Canvas canvas, Space column, String[] parts) {
        if (parts.length == 1) {
            canvas.text(parts[0], new Space(column.top(36)).bottom(26), Theme.STRONG);
        } else {
            Space row = new Space(column.top(24));
            canvas.text(parts[0], row.left(160), Theme.BODY);
            canvas.text(parts[1], row.rest(), Theme.BODY.in(Theme.MUTED));
        }
    }
}
