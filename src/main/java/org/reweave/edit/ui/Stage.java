package org.reweave.edit.ui;

import java.util.Optional;
import org.reweave.edit.Session;
import org.reweave.edit.document.Strokes;
import org.reweave.edit.preview.FrameViewer;
import org.reweave.image.PackedMask;
import org.reweave.project.Item;
import org.reweave.view.picture.PictureView;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Colour;

/** The picture, with the selected item marked on it. */
final class Stage {
    private static final float MARGIN = 12;

    private final Session session;
    private final PictureView view;
    private final BoxHandles handles = new BoxHandles();

    Stage(Session session, PictureView view) {
        this.session = session;
        this.view = view;
    }

    void draw(Ui ui, Area area) {
        // An outline would hide the very seam that a review looks for, so it goes while the user plays or scrubs.
        boolean reviewing =
                session.transport().isPlaying() || ui.y() < 0 || (ui.y() > area.bottom() && ui.x() < area.right());
        boolean outlined = !view.mode().showsResult() || !reviewing;
        double seconds = session.index()
                .secondsOf(session.viewer().read(FrameViewer.Shown::number).orElse(0));
        Optional<Item> item = session.draft()
                .selectedItem()
                .filter(own -> outlined && own.span().contains(seconds));
        Colour colour = ItemLook.colourOf(session.draft().selected().orElse(0));
        if (ui.canvas().isPainting()) {
            view.select(
                    item.filter(own -> !(own.content() instanceof Item.Box))
                            .flatMap(new Strokes(session.draft(), seconds)::maskOf)
                            .orElse(PackedMask.EMPTY),
                    colour);
        }
        view.draw(ui, area, MARGIN, () -> item.ifPresent(own -> drawPlace(ui, own, seconds, colour)))
                .ifPresent(session::mark);
        if (view.tools().isDrawing()) {
            session.transport().pause();
        }
    }

    private void drawPlace(Ui ui, Item item, double seconds, Colour colour) {
        if (item.content() instanceof Item.Box box) {
            handles.draw(ui, view.viewport(), box.rect(), colour).ifPresent(session::moveBox);
        }
        item.overlay()
                .ifPresent(overlay -> overlay.appearances().stream()
                        .filter(appearance -> appearance.span().contains(seconds))
                        .map(appearance -> view.viewport()
                                .areaOf(appearance
                                        .at(seconds)
                                        .place(overlay.matte().extent())))
                        .forEach(place -> ui.canvas().outline(place.inset(-3, -3), 3, 1.5f, colour)));
    }
}
