package org.reweave.view.window;

import static org.lwjgl.glfw.GLFW.GLFW_KEY_BACKSPACE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_DELETE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_DOWN;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_END;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ESCAPE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_HOME;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_KP_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT_SUPER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_PAGE_DOWN;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_PAGE_UP;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT_SUPER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_SPACE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_TAB;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_UP;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_ALT;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SUPER;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_RELEASE;
import static org.lwjgl.glfw.GLFW.glfwGetKey;
import static org.lwjgl.glfw.GLFW.glfwGetKeyName;
import static org.lwjgl.glfw.GLFW.glfwSetCharCallback;
import static org.lwjgl.glfw.GLFW.glfwSetCursorEnterCallback;
import static org.lwjgl.glfw.GLFW.glfwSetCursorPosCallback;
import static org.lwjgl.glfw.GLFW.glfwSetDropCallback;
import static org.lwjgl.glfw.GLFW.glfwSetKeyCallback;
import static org.lwjgl.glfw.GLFW.glfwSetMouseButtonCallback;
import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowCloseCallback;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lwjgl.glfw.GLFWDropCallback;

/** Collects what GLFW reports of a window as events, in order. */
final class InputQueue {
    private static final Map<Integer, InputEvent.Key> KEYS = Map.ofEntries(
            Map.entry(GLFW_KEY_ESCAPE, InputEvent.Key.ESCAPE),
            Map.entry(GLFW_KEY_ENTER, InputEvent.Key.ENTER),
            Map.entry(GLFW_KEY_KP_ENTER, InputEvent.Key.ENTER),
            Map.entry(GLFW_KEY_TAB, InputEvent.Key.TAB),
            Map.entry(GLFW_KEY_BACKSPACE, InputEvent.Key.BACKSPACE),
            Map.entry(GLFW_KEY_DELETE, InputEvent.Key.DELETE),
            Map.entry(GLFW_KEY_LEFT, InputEvent.Key.LEFT),
            Map.entry(GLFW_KEY_RIGHT, InputEvent.Key.RIGHT),
            Map.entry(GLFW_KEY_UP, InputEvent.Key.UP),
            Map.entry(GLFW_KEY_DOWN, InputEvent.Key.DOWN),
            Map.entry(GLFW_KEY_HOME, InputEvent.Key.HOME),
            Map.entry(GLFW_KEY_END, InputEvent.Key.END),
            Map.entry(GLFW_KEY_PAGE_UP, InputEvent.Key.PAGE_UP),
            Map.entry(GLFW_KEY_PAGE_DOWN, InputEvent.Key.PAGE_DOWN));

    private static final List<Integer> COMMAND_KEYS =
            List.of(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL, GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER);

    private static final InputEvent AWAY = new InputEvent.Moved(-1e6f, -1e6f);

    private final long window;
    private final List<InputEvent> events = new ArrayList<>();
    private int buttonsDown;

    /** The supplier tells the points in one of GLFW's screen coordinates. */
    InputQueue(long window, DoubleSupplier points) {
        this.window = window;
        glfwSetCursorPosCallback(
                window,
                (own, x, y) -> events.add(
                        new InputEvent.Moved((float) (x * points.getAsDouble()), (float) (y * points.getAsDouble()))));
        glfwSetCursorEnterCallback(window, (own, entered) -> {
            if (!entered && buttonsDown == 0) {
                events.add(AWAY);
            }
        });
        glfwSetMouseButtonCallback(window, (own, button, action, modifiers) -> click(button, action, modifiers));
        glfwSetScrollCallback(
                window,
                (own, across, up) -> events.add(new InputEvent.Scrolled((float) across, (float) up, heldModifier())));
        glfwSetCharCallback(window, (own, letter) -> events.add(new InputEvent.Typed(letter)));
        glfwSetKeyCallback(window, (own, key, code, action, modifiers) -> {
            if (action != GLFW_RELEASE) {
                strike(key, code, modifiers);
            }
        });
        glfwSetDropCallback(
                window,
                (own, count, names) -> events.add(new InputEvent.Dropped(IntStream.range(0, count)
                        .mapToObj(k -> GLFWDropCallback.getName(names, k))
                        .toList())));
        glfwSetWindowCloseCallback(window, own -> events.add(new InputEvent.Closing()));
    }

    private void click(int number, int action, int modifiers) {
        if (number < InputEvent.Button.values().length) {
            InputEvent.Button button = InputEvent.Button.values()[number];
            buttonsDown = action == GLFW_PRESS ? buttonsDown | 1 << number : buttonsDown & ~(1 << number);
            events.add(
                    action == GLFW_PRESS
                            ? new InputEvent.Pressed(button, modifierOf(modifiers))
                            : new InputEvent.Released(button));
        }
    }

    private void strike(int key, int code, int modifiers) {
        InputEvent.Key plain = KEYS.get(key);
        if (plain != null) {
            events.add(new InputEvent.Struck(plain, modifierOf(modifiers)));
        } else if (modifierOf(modifiers) == InputEvent.Modifier.COMMAND
                && key >= GLFW_KEY_SPACE
                && key < GLFW_KEY_ESCAPE) {
            // A keyboard without Latin letters has the shortcuts where an American one has them.
            String name = Objects.requireNonNullElse(glfwGetKeyName(key, code), "");
            char letter = Character.toLowerCase(name.matches("\\p{ASCII}") ? name.charAt(0) : (char) key);
            events.add(
                    new InputEvent.Command((modifiers & GLFW_MOD_SHIFT) == 0 ? letter : Character.toUpperCase(letter)));
        }
    }

    /** Control with Alt is how Windows reports AltGr, which types letters. */
    private static InputEvent.Modifier modifierOf(int modifiers) {
        if ((modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0 && (modifiers & GLFW_MOD_ALT) == 0) {
            return InputEvent.Modifier.COMMAND;
        }
        return (modifiers & GLFW_MOD_SHIFT) == 0 ? InputEvent.Modifier.NONE : InputEvent.Modifier.SHIFT;
    }

    private InputEvent.Modifier heldModifier() {
        return modifierOf((COMMAND_KEYS.stream().anyMatch(this::isDown) ? GLFW_MOD_CONTROL : 0)
                | (isDown(GLFW_KEY_LEFT_SHIFT) || isDown(GLFW_KEY_RIGHT_SHIFT) ? GLFW_MOD_SHIFT : 0));
    }

    private boolean isDown(int key) {
        return glfwGetKey(window, key) == GLFW_PRESS;
    }

    List<InputEvent> take() {
        List<InputEvent> taken = List.copyOf(events);
        events.clear();
        return taken;
    }
}
