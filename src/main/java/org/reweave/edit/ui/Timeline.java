package org.reweave.edit.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.reweave.edit.Session;
import org.reweave.edit.document.Draft;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.preview.Filmstrip;
import org.reweave.edit.preview.ResultCache;
import org.reweave.media.input.VideoIndex;
import org.reweave.view.widget.ScrollList;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;
import org.reweave.view.window.InputEvent;

/** The ruler, the thumbnails and the items' bars, with the playhead across them. */
final class Timeline {
    static final float HEIGHT = 156;

    private static final float RULER = 22;
    private static final float FILM = 48;
    private static final float ROW = 24;
    private static final float MARGIN = 16;
    private static final double ZOOM_STEP = 1.4;
    private static final double PAN_STEP = 0.1;

    /** The seconds between the ruler's labels: the least of these that leaves so many points for each. */
    private static final double[] STEPS = {
        0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200
    };

    private static final float LEAST_LABEL = 72;

    private final Session session;
    private final TimeAxis axis;
    private final ScrollList rows = new ScrollList(ROW);
    private final ItemBars bars;
    private int revealed;

    Timeline(Session session) {
        this.session = session;
        axis = new TimeAxis(session.index());
        bars = new ItemBars(session, axis);
    }

    void draw(Ui ui, Area area) {
        Canvas canvas = ui.canvas();
        canvas.fill(area, Theme.PANEL);
        Area inside = Area.between(area.x() + MARGIN, area.y(), area.right() - MARGIN, area.bottom() - 4);
        axis.setArea(inside);
        if (session.transport().frame() != revealed) {
            revealed = session.transport().frame();
            axis.reveal(revealed);
        }
        Space strips = new Space(inside);
        Area ruler = strips.top(RULER);
        Area film = strips.top(FILM);
        Area rendered = strips.top(8).inset(0, 2.5f);
        if (canvas.isPainting()) {
            canvas.clipped(inside, () -> {
                drawRuler(canvas, ruler);
                drawFilm(canvas, film);
                drawRendered(canvas, rendered);
            });
        }
        Draft draft = session.draft();
        canvas.fill(strips.rest(), 4, Theme.WELL);
        Area list = Area.between(inside.x(), strips.rest().y() + 1, inside.right() + 10, inside.bottom() - 1);
        rows.draw(ui, list, draft.items().size(), draft.selected(), (k, row) -> bars.draw(ui, row, k, draft));
        steer(ui, area);
        drawPlayhead(canvas, inside);
    }

    private void steer(Ui ui, Area area) {
        ui.drag(this, area).ifPresent(drag -> session.transport().seek(axis.frameAt(ui.x())));
        ui.scrolled(area).ifPresent(wheel -> {
            boolean sideways = wheel.modifier() == InputEvent.Modifier.SHIFT;
            axis.pan(-PAN_STEP * (wheel.across() + (sideways ? wheel.up() : 0)));
            axis.zoom(Math.pow(ZOOM_STEP, sideways ? 0 : wheel.up()), ui.x());
        });
    }

    private void drawRuler(Canvas canvas, Area area) {
        double least = axis.seconds() * LEAST_LABEL / area.width();
        double step =
                DoubleStream.of(STEPS).filter(each -> each >= least).findFirst().orElse(3600 * Math.ceil(least / 3600));
        for (long k = (long) Math.floor(axis.from() / step); k * step < axis.from() + axis.seconds(); k++) {
            float x = Math.round(axis.xOf(k * step));
            canvas.fill(new Area(x, area.y() + 6, 1, area.height() - 6), Theme.DISABLED);
            canvas.fill(new Area(Math.round(axis.xOf((k + 0.5) * step)), area.bottom() - 4, 1, 4), Theme.DISABLED);
            String label = ItemLook.clock(k * step, step < 0.1 ? 2 : step < 1 ? 1 : 0);
            if (x + 5 + canvas.widthOf(label, Theme.NOTE) < area.right()) {
                canvas.text(label, new Area(x + 5, area.y(), LEAST_LABEL, area.height()), Theme.NOTE);
            }
        }
    }

    /** The thumbnails lie on a grid of times, so that panning keeps them. */
    private void drawFilm(Canvas canvas, Area area) {
        Filmstrip film = session.filmstrip();
        VideoIndex index = session.index();
        float width = film.shape() * area.height();
        double step = axis.seconds() * width / area.width();
        List<Integer> wanted = new ArrayList<>();
        canvas.fill(area, Theme.WELL);
        for (long k = (long) Math.floor(axis.from() / step); k * step < axis.from() + axis.seconds(); k++) {
            int frame = film.frameFor(index.frameAt(k * step), index.frameAt((k + 0.99) * step));
            Area place = Area.between(
                    Math.round(axis.xOf(k * step)), area.y(), Math.round(axis.xOf((k + 1) * step)) - 1f, area.bottom());
            wanted.add(frame);
            film.of(frame).ifPresent(image -> canvas.image(image, place));
        }
        film.want(wanted);
    }

    private void drawRendered(Canvas canvas, Area area) {
        ResultCache cache = session.renderer().cache();
        int[] frames = cache.frames();
        for (Fidelity fidelity : List.of(Fidelity.CLOSE, Fidelity.EXACT)) {
            Stripes stripes = new Stripes(canvas, area, TransportBar.colourOf(fidelity));
            IntStream.of(frames)
                    .filter(frame -> cache.fidelityOf(frame) == fidelity)
                    .forEach(frame -> stripes.add(axis.xOfFrame(frame), axis.xOfFrame(frame + 1)));
            stripes.finish();
        }
    }

    private void drawPlayhead(Canvas canvas, Area area) {
        float x = Math.round(axis.middleOf(session.transport().frame()));
        if (x >= area.x() && x <= area.right()) {
            canvas.fill(new Area(x - 2, area.y() + RULER, 4, FILM), Colour.BLACK.faded(0.4f));
            canvas.fill(new Area(x - 1, area.y() + 4, 2, area.height() - 4), Colour.WHITE);
            float top = area.y() + 2;
            canvas.polygon(Colour.WHITE, x - 6, top, x + 6, top, x + 6, top + 6, x, top + 12, x - 6, top + 6);
        }
    }
}
