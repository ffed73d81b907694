package org.reweave.view;

import static org.lwjgl.glfw.GLFW.GLFW_KEY_ESCAPE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_Z;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SUPER;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_RIGHT;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Notices;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.mask.MaskView;

/** What the mouse and the keys do. It is owned by the window's thread. */
final class Controls {
    private static final List<String> HELP = List.of(
            "drag: paint   right-drag: erase   Shift-drag: box   wheel: brush",
            "T: follow   Z: undo   C: clear   Space: pause   Right: step",
            "1: result   2: input   3: mask   4: split",
            "M: save mask   S: snapshot   H: hide this   Esc: stop");

    private static final float BRUSH_STEP = 1.2f;

    /** The divider can be taken within this share of the picture's width. */
    private static final float DIVIDER_GRIP = 0.012f;

    private final MaskDrawing drawing;
    private final Optional<Playback> playback;
    private final Rect frame;
    private final Saver saver;
    private final Notices notices;
    private Optional<DisplayFrame> shown = Optional.empty();
    private Mode mode = Mode.RESULT;
    private Drag drag = Drag.NONE;
    private PicturePoint pointer = new PicturePoint(-1e6f, -1e6f);
    private PicturePoint grip = pointer;
    private float brush;
    private float divider;
    private boolean overlay = true;
    private boolean stopped;
    private String message = "";

    /** What is shown. The shader knows these by their order. */
    enum Mode {
        RESULT,
        INPUT,
        MASK,
        SPLIT
    }

    private enum Drag {
        NONE,
        PAINT,
        ERASE,
        BOX,
        DIVIDER
    }

    /** All that is drawn over the picture. Lengths are in its pixels. */
    record Marks(Mode mode, float divider, PicturePoint pointer, float brush, Rect box) {}

    Controls(MaskDrawing drawing, Optional<Playback> playback, Rect frame, Saver saver, Notices notices) {
        this.drawing = drawing;
        this.playback = playback;
        this.frame = frame;
        this.saver = saver;
        this.notices = notices;
        brush = Math.max(4, frame.height() / 30f);
        divider = frame.width() / 2f;
    }

    void see(DisplayFrame newest) {
        shown = Optional.of(newest);
    }

    void press(int button, int modifiers) {
        grip = pointer;
        if (mode == Mode.SPLIT && Math.abs(pointer.x() - divider) < DIVIDER_GRIP * frame.width()) {
            drag = Drag.DIVIDER;
        } else if ((modifiers & GLFW_MOD_SHIFT) != 0) {
            drag = Drag.BOX;
        } else {
            drag = button == GLFW_MOUSE_BUTTON_RIGHT ? Drag.ERASE : Drag.PAINT;
            drawing.begin();
            move(pointer);
        }
    }

    void move(PicturePoint to) {
        if (drag == Drag.PAINT || drag == Drag.ERASE) {
            drawing.stroke(pointer, to, brush, drag == Drag.PAINT);
        } else if (drag == Drag.DIVIDER) {
            divider = Levels.clamp(to.x(), 0, frame.width());
        }
        pointer = to;
    }

    void release() {
        if (drag == Drag.BOX) {
            drawing.box(grip.boxTo(pointer));
        }
        drag = Drag.NONE;
    }

    void turnWheel(double notches) {
        brush = Levels.clamp(brush * (float) Math.pow(BRUSH_STEP, notches), 1, Math.max(4, frame.height() / 3f));
    }

    /** Letters come as what they type, so that they are right on any keyboard. */
    void type(int letter) {
        switch (Character.toLowerCase(letter)) {
            case '1', '2', '3', '4' -> mode = Mode.values()[letter - '1'];
            case 't' -> drawing.toggleFollowing();
            case 'z' -> drawing.undo();
            case 'c' -> drawing.clear();
            case ' ' -> playback.ifPresent(Playback::togglePause);
            case 'm' ->
                shown.ifPresent(seen ->
                        save(MaskView.pictureOf(seen.hole(), seen.result().format()), "mask"));
            case 's' -> shown.ifPresent(seen -> save(seen.result(), "snapshot"));
            case 'h' -> overlay = !overlay;
            default -> {}
        }
    }

    void strike(int key, int modifiers) {
        if (key == GLFW_KEY_ESCAPE) {
            stopped = true;
        } else if (key == GLFW_KEY_RIGHT) {
            playback.ifPresent(Playback::step);
        } else if (key == GLFW_KEY_Z && (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0) {
            drawing.undo();
        }
    }

    private void save(Frame picture, String kind) {
        try {
            message = "saved " + saver.save(picture, kind);
        } catch (BadInputException | RunFailedException e) {
            message = String.valueOf(e.getMessage());
        }
        notices.tell(message);
    }

    boolean isStopped() {
        return stopped;
    }

    Marks marks() {
        return new Marks(
                mode,
                divider,
                pointer,
                drag == Drag.BOX || drag == Drag.DIVIDER ? 0 : brush,
                drag == Drag.BOX ? grip.boxTo(pointer) : Rect.EMPTY);
    }

    /** The overlay's lines. */
    List<String> lines(String figures) {
        if (!overlay) {
            return List.of();
        }
        String status = figures
                + (playback.filter(Playback::isPaused).isPresent() ? "   paused" : "")
                + (drawing.state().following() ? "   following" : "");
        return Stream.of(List.of(status), HELP, List.of(message))
                .flatMap(List::stream)
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
