package org.reweave.edit.ui;

import java.util.OptionalDouble;
import org.reweave.edit.Session;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.preview.ResultRenderer;
import org.reweave.edit.preview.Transport;
import org.reweave.image.VideoFormat;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;
import org.reweave.view.picture.PictureView;
import org.reweave.view.picture.Viewport;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.TextField;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** The row under the picture: where the playhead is, the buttons that move it, how true the result is, and the zoom. */
final class TransportBar {
    static final float HEIGHT = 46;

    private final Session session;
    private final PictureView view;
    private final TextField time = new TextField();
    private final TextField frame = new TextField();

    TransportBar(Session session, PictureView view) {
        this.session = session;
        this.view = view;
    }

    void draw(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.PANEL);
        canvas.fill(new Space(area).top(1), Theme.RULE);
        Space row = new Space(area.inset(10, 8));
        VideoFormat format = session.index().format();
        if (session.index().isStill()) {
            canvas.text(format.width() + " × " + format.height(), row.left(120).inset(6, 0), Theme.NOTE);
        } else {
            drawButtons(ui, row);
            row.left(10);
            drawPosition(ui, row);
        }
        drawZoom(ui, row);
        row.right(12);
        drawFidelity(ui, row);
    }

    private void drawButtons(Ui ui, Space row) {
        Transport transport = session.transport();
        if (Button.of(Icon.FIRST, "The first frame (Home)").clicked(ui, row)) {
            transport.seek(0);
        }
        if (Button.of(Icon.BACK, "A frame back (Left)").clicked(ui, row)) {
            transport.seek(transport.frame() - 1);
        }
        Button play =
                transport.isPlaying() ? Button.of(Icon.PAUSE, "Pause (Space)") : Button.of(Icon.PLAY, "Play (Space)");
        if (play.as(Button.Look.RAISED).clicked(ui, row.left(44))) {
            transport.togglePlaying();
        }
        if (Button.of(Icon.FORWARD, "A frame on (Right)").clicked(ui, row)) {
            transport.seek(transport.frame() + 1);
        }
        if (Button.of(Icon.LAST, "The last frame (End)").clicked(ui, row)) {
            transport.seek(Integer.MAX_VALUE);
        }
    }

    private void drawPosition(Ui ui, Space row) {
        Transport transport = session.transport();
        VideoIndex index = session.index();
        int last = index.count() - 1;
        Area clock = row.left(widthFor(ui, ItemLook.clock(index.secondsOf(last), 3)));
        ui.tooltip(clock, "The time; type another to go there");
        time.edit(ui, clock, ItemLook.clock(transport.seconds(), 3)).ifPresent(session.navigator()::goToTime);
        ui.canvas().text("frame", row.left(52).inset(6, 0), Theme.NOTE.right());
        Area number = row.left(Math.max(48, widthFor(ui, Integer.toString(last))));
        ui.tooltip(number, "Counted from 0; G goes to another");
        if (ui.typed("g")) {
            frame.focus(
                    ui,
                    Integer.toString(transport.frame()),
                    Integer.toString(transport.frame()).length());
        }
        frame.edit(ui, number, transport.frame(), 0, last).ifPresent(transport::seek);
        String total = "of " + index.count();
        ui.canvas().text(total, row.left(widthFor(ui, total)).inset(6, 0), Theme.NOTE);
    }

    /** For any number of as many digits. */
    private static float widthFor(Ui ui, String widest) {
        return Math.round(ui.canvas().widthOf(widest.replaceAll("\\d", "0"), Theme.BODY)) + 20f;
    }

    private void drawZoom(Ui ui, Space row) {
        Viewport viewport = view.viewport();
        if (Button.of(Icon.PLUS, "Zoom in (+, or Ctrl and the wheel)").clickedAtRight(ui, row)) {
            view.tools().zoomBy(1);
        }
        String zoom = viewport.fits()
                ? "Fit"
                : Math.round(100 * viewport.scale() * ui.canvas().scale()) + "%";
        Button toggle =
                Button.of(zoom).as(Button.Look.FLAT).helped(viewport.fits() ? "Show it pixel for pixel" : "Fit (0)");
        if (toggle.clicked(ui, row.right(56))) {
            if (viewport.fits()) {
                viewport.zoom(1 / (viewport.scale() * ui.canvas().scale()));
            } else {
                viewport.fit();
            }
        }
        if (Button.of(Icon.MINUS, "Zoom out (-)").clickedAtRight(ui, row)) {
            view.tools().zoomBy(-1);
        }
    }

    private void drawFidelity(Ui ui, Space row) {
        ResultRenderer renderer = session.renderer();
        if (!view.mode().showsResult() || session.draft().items().stream().noneMatch(Item::enabled)) {
            return;
        }
        Fidelity fidelity = session.shownFidelity().orElse(Fidelity.QUICK);
        boolean playing = session.transport().isPlaying();
        if (fidelity == Fidelity.CLOSE && !playing && renderer.waitsToBeAsked()) {
            Button exact = Button.of("Make exact")
                    .helped("Render all the frames before it, as the export does; that takes a while");
            if (exact.clickedAtRight(ui, row)) {
                renderer.insist();
            }
            row.right(10);
        }
        OptionalDouble progress = fidelity == Fidelity.EXACT || playing ? OptionalDouble.empty() : renderer.progress();
        String text =
                session.transport().isWaiting() || session.shownFidelity().isEmpty() ? "Rendering…" : labelOf(fidelity);
        float width = Math.round(ui.canvas().widthOf(text, Theme.NOTE)) + 2f;
        Area label = row.right(width);
        ui.canvas().text(text, label, Theme.NOTE);
        progress.ifPresent(share -> Widgets.progress(ui.canvas(), new Space(label).bottom(3), share, Theme.GOOD));
        ui.canvas().fill(row.right(20).centred(8, 8), 4, colourOf(fidelity));
    }

    private static String labelOf(Fidelity fidelity) {
        return switch (fidelity) {
            case QUICK -> "Quick preview";
            case CLOSE -> "Close to the export";
            case EXACT -> "As it will be exported";
        };
    }

    static Colour colourOf(Fidelity fidelity) {
        return switch (fidelity) {
            case QUICK -> Theme.DISABLED;
            case CLOSE -> Theme.GOOD.towards(Theme.PANEL, 0.55f);
            case EXACT -> Theme.GOOD;
        };
    }
}
