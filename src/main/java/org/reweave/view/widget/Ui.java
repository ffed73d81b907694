package org.reweave.view.widget;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;
import org.reweave.view.window.InputEvent;
import org.reweave.view.window.Window;

/** Runs a window's content, and gives each event to the first widget that asks for it and is in reach. */
public final class Ui {
    private final Window window;
    private final Focus focus = new Focus();
    private final Tooltip tooltip = new Tooltip();
    private @Nullable Canvas canvas;
    private @Nullable InputEvent event;
    private @Nullable Capture capture;
    private float x = -1;
    private float y = -1;
    private boolean blocked;

    /** The grip that has the pointer in this pass. */
    private Area grip = Area.NONE;

    private Window.Cursor cursor = Window.Cursor.ARROW;

    /** The areas of the layers in the last pass and so far in this one, from the bottom up. */
    private List<Area> layers = List.of();

    private final List<Area> layersSoFar = new ArrayList<>();

    /** The widget that has the pointer from a press to its release. */
    private record Capture(Object id, InputEvent.Pressed press, float x, float y) {}

    /** A press that is held, and where it began. */
    public record Drag(Phase phase, InputEvent.Pressed press, float startX, float startY) {}

    /** A drag has one pass at each end, and many between. */
    public enum Phase {
        BEGUN,
        HELD,
        ENDED
    }

    public Ui(Window window) {
        this.window = window;
    }

    /** One pass for each event, so that none is lost or out of order however fast they come. */
    public void handle(List<InputEvent> events, Consumer<Ui> content) {
        for (InputEvent next : events) {
            if (next instanceof InputEvent.Moved moved) {
                x = moved.x();
                y = moved.y();
            } else {
                tooltip.dismiss();
            }
            if (focus.isEndedBy(next, x, y)) {
                // What was typed takes effect before the event does, which may select something else.
                focus.release();
                window.measure(own -> pass(own, null, content));
            }
            window.measure(own -> pass(own, next, content));
            if (capture != null && next.equals(new InputEvent.Released(capture.press.button()))) {
                capture = null;
            }
        }
    }

    public void paint(Colour background, Consumer<Ui> content) {
        window.paint(background, own -> {
            pass(own, null, content);
            tooltip.draw(own);
        });
        window.setCursor(cursor);
    }

    private void pass(Canvas own, @Nullable InputEvent next, Consumer<Ui> content) {
        canvas = own;
        event = next;
        cursor = Window.Cursor.ARROW;
        grip = Area.NONE;
        layersSoFar.clear();
        content.accept(this);
        layers = List.copyOf(layersSoFar);
        focus.endPass();
        tooltip.endPass();
    }

    /** Whether it will look different soon with no event. */
    public boolean isAnimating() {
        return tooltip.isDue();
    }

    public Canvas canvas() {
        return requireNonNull(canvas);
    }

    Window window() {
        return window;
    }

    Focus focus() {
        return focus;
    }

    /** Where the pointer is. */
    public float x() {
        return x;
    }

    public float y() {
        return y;
    }

    /** Content that floats above all before it, and takes the pointer from that. */
    public void layer(Area area, Runnable content) {
        layersSoFar.add(area);
        content.run();
    }

    /** Content that is drawn, but gets no events while something else demands them. */
    public void blockedIf(boolean condition, Runnable content) {
        boolean outer = blocked;
        blocked |= condition;
        content.run();
        blocked = outer;
    }

    /** Whether the pointer is in an area, and free to act there. */
    public boolean hovers(Area area) {
        return capture == null
                && !blocked
                && grip.equals(Area.NONE)
                && area.intersect(canvas().clip()).contains(x, y)
                && layers.stream().skip(layersSoFar.size()).noneMatch(above -> above.contains(x, y));
    }

    /** The drag that began in an area. The id tells the widget from all others, from one pass to the next. */
    public Optional<Drag> drag(Object id, Area area) {
        if (event instanceof InputEvent.Pressed press && hovers(area)) {
            event = null;
            capture = new Capture(id, press, x, y);
            return Optional.of(new Drag(Phase.BEGUN, press, x, y));
        }
        if (capture == null || !capture.id.equals(id) || blocked) {
            return Optional.empty();
        }
        Phase phase = new InputEvent.Released(capture.press.button()).equals(event) ? Phase.ENDED : Phase.HELD;
        return Optional.of(new Drag(phase, capture.press, capture.x, capture.y));
    }

    /** The same for a grip that lies over something else, and keeps the pointer from that. */
    public Optional<Drag> grip(Object id, Area area, Window.Cursor shape) {
        Optional<Drag> drag = drag(id, area);
        if (drag.isPresent() || hovers(area)) {
            cursor = shape;
            grip = area;
        }
        return drag;
    }

    /** Ends a drag with no last pass. */
    public void dropDrag() {
        capture = null;
    }

    public boolean clicked(Object id, Area area) {
        return drag(id, area)
                .filter(drag -> drag.phase == Phase.ENDED && drag.press.button() == InputEvent.Button.LEFT)
                .filter(any -> area.contains(x, y))
                .isPresent();
    }

    public Optional<InputEvent.Scrolled> scrolled(Area area) {
        return take(InputEvent.Scrolled.class, any -> hovers(area));
    }

    /** Takes this pass's event, if it is of a kind and wanted. */
    public <T extends InputEvent> Optional<T> take(Class<T> kind, Predicate<T> wanted) {
        Optional<T> taken = Optional.ofNullable(event)
                .filter(own -> !blocked && kind.isInstance(own))
                .map(kind::cast)
                .filter(wanted);
        event = taken.isPresent() ? null : event;
        return taken;
    }

    /** With any modifier. */
    public Optional<InputEvent.Struck> struck(InputEvent.Key key) {
        return take(InputEvent.Struck.class, struck -> struck.key() == key && !focus.takes(struck));
    }

    /** One of some letters, in either case, outside any text field. */
    public boolean typed(String letters) {
        return take(
                        InputEvent.Typed.class,
                        typed -> !focus.takes(typed) && letters.indexOf(Character.toLowerCase(typed.letter())) >= 0)
                .isPresent();
    }

    /** A capital stands for the letter with Shift. */
    public boolean command(char letter) {
        return take(InputEvent.Command.class, command -> command.letter() == letter && !focus.takes(command))
                .isPresent();
    }

    public void setCursor(Window.Cursor shape) {
        cursor = shape;
    }

    /** Shown if the pointer rests on the area. */
    public void tooltip(Area area, String text) {
        if (hovers(area) && !text.isEmpty()) {
            tooltip.offer(area, text);
        }
    }
}
