package org.reweave.view;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.Notices;
import org.reweave.fault.Setting;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.EventLoop;
import org.reweave.view.picture.PictureView;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Colour;
import org.reweave.view.window.InputEvent;
import org.reweave.view.window.Window;

/** The window of {@code --show}. It is opened, served and closed by the thread that runs the job. */
public final class Monitor implements EventLoop {
    /** How long it sleeps between looks for a new frame. */
    private static final double GLANCE_SECONDS = 0.008;

    /** The most of the screen that it takes at first. */
    private static final double LARGEST_SHARE = 0.85;

    private static final Duration BETWEEN_FIGURES = Duration.ofMillis(500);

    private static final Window.Purpose PURPOSE =
            new Window.Purpose(Setting.SHOW.toString(), "record with " + Setting.OUTPUT + " instead");

    private final String title;
    private final DisplaySink screen;
    private final MonitorControls controls;
    private @Nullable Open open;
    private Optional<DisplayFrame> shown = Optional.empty();
    private long serial;
    private String figures = "";
    private long figuresNanos = System.nanoTime() - BETWEEN_FIGURES.toNanos();

    private record Open(Window window, Ui ui, PictureView view) {}

    public Monitor(
            String title,
            DisplaySink screen,
            MaskDrawing drawing,
            Optional<Playback> playback,
            Saver saver,
            Notices notices) {
        this.title = title;
        this.screen = screen;
        controls = new MonitorControls(drawing, playback, saver, notices);
    }

    /** Refuses at once where there is plainly no display. */
    public static void requireDisplay() {
        Window.requireDisplay(PURPOSE);
    }

    @Override
    public void open() {
        Window window = Window.open(title, this::firstSize, PURPOSE);
        try {
            open = new Open(window, new Ui(window), new PictureView(screen.format()));
        } catch (RuntimeException e) {
            window.close();
            throw e;
        }
    }

    /** In the picture's shape. */
    private Rect firstSize(Rect room) {
        VideoFormat format = screen.format();
        double most = LARGEST_SHARE * Math.min(room.height(), room.width() / format.shape());
        double height = Math.min(most, Math.max(360, format.height()));
        return Rect.ofSize((int) Math.max(1, Math.round(height * format.shape())), (int) Math.max(1, height));
    }

    @Override
    public boolean poll() {
        Open own = requireNonNull(open);
        Consumer<Ui> content = ui -> controls.draw(ui, own.view, shown, figures);
        List<InputEvent> events = own.window.await(GLANCE_SECONDS);
        own.ui.handle(events, content);
        screen.take().ifPresent(fresh -> {
            shown = Optional.of(fresh);
            serial++;
        });
        boolean changed = shown.filter(frame ->
                        own.view.load(serial, frame.input(), frame.result(), () -> PackedMask.of(frame.hole())))
                .isPresent();
        if (updateFigures() || changed || !events.isEmpty() || own.window.isDamaged() || own.ui.isAnimating()) {
            own.ui.paint(Colour.BLACK, content);
        }
        return !controls.isStopped();
    }

    private boolean updateFigures() {
        String old = figures;
        if (System.nanoTime() - figuresNanos >= BETWEEN_FIGURES.toNanos()) {
            figuresNanos = System.nanoTime();
            figures = screen.figures();
        }
        return !figures.equals(old);
    }

    @Override
    public void close() {
        if (open != null) {
            open.window.close();
        }
    }
}
