package org.reweave.view.window;

import java.util.List;

/** Something that the user did. */
public sealed interface InputEvent {
    /** A mouse button. */
    enum Button {
        LEFT,
        RIGHT,
        MIDDLE
    }

    /** The keys that type nothing. */
    enum Key {
        ESCAPE,
        ENTER,
        TAB,
        BACKSPACE,
        DELETE,
        LEFT,
        RIGHT,
        UP,
        DOWN,
        HOME,
        END,
        PAGE_UP,
        PAGE_DOWN
    }

    /** Control and macOS's Command count alike. */
    enum Modifier {
        NONE,
        SHIFT,
        COMMAND
    }

    record Moved(float x, float y) implements InputEvent {}

    record Pressed(Button button, Modifier modifier) implements InputEvent {}

    record Released(Button button) implements InputEvent {}

    /** In notches of a wheel, positive away from the user and to the left. */
    record Scrolled(float across, float up, Modifier modifier) implements InputEvent {}

    record Struck(Key key, Modifier modifier) implements InputEvent {}

    /** Letters come as what they type, so that they are right on any keyboard. */
    record Typed(int letter) implements InputEvent {}

    /** A letter with Control or Command, as a capital if Shift is held too. */
    record Command(char letter) implements InputEvent {}

    record Dropped(List<String> files) implements InputEvent {}

    /** The user has asked for the window to close. */
    record Closing() implements InputEvent {}
}
