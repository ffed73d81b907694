package org.reweave.view.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.PackedMask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Stroke;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;
import org.reweave.view.window.Window;

/** Shows frames of one format in the chosen mode, with the tools over them. It needs its window to be open. */
public final class PictureView implements AutoCloseable {
    /** The divider can be taken within so many points. */
    private static final float DIVIDER_GRIP = 8;

    private final VideoFormat format;
    private final PictureRenderer renderer;
    private final Viewport viewport;
    private final PictureTools tools;
    private ViewMode mode = ViewMode.RESULT;
    private Optional<Loaded> loaded = Optional.empty();

    /** In the picture's pixels. */
    private float divider;

    private record Loaded(long serial, ViewMode mode) {}

    public PictureView(VideoFormat format) {
        this.format = format;
        renderer = new PictureRenderer(format);
        viewport = new Viewport(format);
        tools = new PictureTools(format.bounds(), viewport);
        divider = format.width() / 2f;
    }

    public ViewMode mode() {
        return mode;
    }

    public Viewport viewport() {
        return viewport;
    }

    public PictureTools tools() {
        return tools;
    }

    /** Takes a frame, unless it has the one with that serial already. Returns whether it did. */
    public boolean load(long serial, Frame input, Frame result, Supplier<PackedMask> hole) {
        Optional<Loaded> wanted = Optional.of(new Loaded(serial, mode));
        if (wanted.equals(loaded)) {
            return false;
        }
        renderer.load(input, result, hole, mode);
        loaded = wanted;
        return true;
    }

    /** Outlines a mask from now on. */
    public void select(PackedMask mask, Colour colour) {
        renderer.select(mask, colour);
    }

    public void drawModeChoice(Ui ui, Space row) {
        mode = Widgets.choice(ui, row, List.of(ViewMode.values()), mode, ViewMode::button);
    }

    /**
     * Draws the picture in an area, and gives a stroke that has just been finished.
     *
     * @param margin the points around a picture that fits
     * @param handles what lies over the picture, and has the pointer before the tools do
     */
    public Optional<Stroke> draw(Ui ui, Area area, float margin, Runnable handles) {
        viewport.setArea(area.inset(margin, margin));
        Stream.of(ViewMode.values()).filter(each -> ui.typed(each.key())).forEach(each -> mode = each);
        tools.takeKeys(ui);
        List<Stroke> finished = new ArrayList<>();
        ui.canvas().clipped(area, () -> {
            Area place = viewport.areaOf(format.bounds());
            if (ui.canvas().isPainting()) {
                loaded.ifPresent(own -> renderer.draw(ui.canvas(), place, own.mode, divider));
            }
            if (mode == ViewMode.SPLIT) {
                drawDivider(ui, place.intersect(area));
            }
            handles.run();
            tools.use(ui, area).ifPresent(finished::add);
        });
        return finished.stream().findAny();
    }

    private void drawDivider(Ui ui, Area seen) {
        float x = Levels.clamp(viewport.windowX(divider), seen.x(), seen.right());
        Area grip = new Area(x - DIVIDER_GRIP, seen.y(), 2 * DIVIDER_GRIP, seen.height());
        if (ui.grip(this, grip, Window.Cursor.SIDEWAYS).isPresent()) {
            divider = Levels.clamp(viewport.pointAt(ui.x(), 0).x(), 0, format.width());
        }
        Canvas canvas = ui.canvas();
        canvas.fill(grip.centred(2, seen.height()), Colour.WHITE);
        Area foot = new Area(x, seen.bottom() - 30, 0, 22);
        drawTag(canvas, "Input", new Area(x - 62, foot.y(), 54, foot.height()));
        drawTag(canvas, "Result", new Area(x + 8, foot.y(), 54, foot.height()));
    }

    private static void drawTag(Canvas canvas, String text, Area area) {
        canvas.fill(area, Theme.CORNER, Colour.BLACK.faded(0.6f));
        canvas.text(text, area, Theme.NOTE.in(Colour.WHITE).centred());
    }

    @Override
    public void close() {
        renderer.close();
    }
}
