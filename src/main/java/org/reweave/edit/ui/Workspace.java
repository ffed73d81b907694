package org.reweave.edit.ui;

import java.util.Optional;
import org.reweave.edit.Editor;
import org.reweave.edit.Session;
import org.reweave.project.Item;
import org.reweave.view.picture.PictureView;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;

/** The panels around one session's picture. */
final class Workspace {
    private static final float PANEL_WIDTH = 300;

    private final Editor editor;
    private final Session session;
    private final PictureView view;
    private final Toolbar toolbar;
    private final Stage stage;
    private final ItemPanel items;
    private final TransportBar transportBar;
    private final Timeline timeline;

    Workspace(Editor editor, Session session, Runnable showKeys) {
        this.editor = editor;
        this.session = session;
        view = new PictureView(session.index().format());
        toolbar = new Toolbar(editor, session, view, showKeys);
        stage = new Stage(session, view);
        items = new ItemPanel(session, editor.tasks());
        transportBar = new TransportBar(session, view);
        timeline = new Timeline(session);
    }

    Session session() {
        return session;
    }

    /** Returns whether there was a new one. */
    boolean loadPicture() {
        session.setReviewing(view.mode().showsResult());
        return session.viewer()
                .read(shown -> view.load(shown.serial(), shown.input(), shown.result(), shown::hole))
                .orElse(false);
    }

    /** Returns the area that messages may cover. */
    Area draw(Ui ui, Area area) {
        Space space = new Space(area);
        toolbar.draw(ui, space.top(Toolbar.HEIGHT));
        items.draw(ui, space.right(PANEL_WIDTH));
        if (!session.index().isStill()) {
            timeline.draw(ui, space.bottom(Timeline.HEIGHT));
        }
        transportBar.draw(ui, space.bottom(TransportBar.HEIGHT));
        stage.draw(ui, space.rest());
        Shortcuts.take(ui, session, editor.tasks());
        return space.rest();
    }

    /** What to do next, for the status bar. */
    String hint() {
        if (session.isExportWaiting()) {
            return "The export starts when the tracking has ended.";
        }
        Optional<Item> selected = session.draft().selectedItem();
        if (selected.flatMap(Item::track).isPresent()) {
            return "Paint or erase where tracking slips, to make a key frame. N starts another item.";
        }
        if (session.canTrack()) {
            return "If it moves, T tracks it. Drag the ends of its bar to limit it in time. N starts another item.";
        }
        return "Drag paints, right-drag erases, Shift-drag draws a box."
                + " The wheel sizes the brush, and zooms with Ctrl.";
    }

    void close() {
        view.close();
    }
}
