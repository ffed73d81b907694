package org.reweave.view.widget;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.reweave.view.window.Area;
import org.reweave.view.window.InputEvent;

/** Which text field has the keyboard. */
final class Focus {
    private static final String EDITING_COMMANDS = "acvx";

    private static final Set<InputEvent.Key> LIST_KEYS =
            EnumSet.of(InputEvent.Key.UP, InputEvent.Key.DOWN, InputEvent.Key.PAGE_UP, InputEvent.Key.PAGE_DOWN);

    private @Nullable TextField holder;
    private Area area = Area.NONE;
    private boolean seen;
    private boolean passedOn;

    /** Tells that a field is being drawn at a place, and returns whether it has the focus. */
    boolean visit(TextField field, Area place) {
        if (passedOn) {
            give(field);
        }
        if (!field.equals(holder)) {
            return false;
        }
        area = place;
        seen = true;
        return true;
    }

    void give(TextField field) {
        holder = field;
        passedOn = false;
        seen = true;
    }

    void release() {
        holder = null;
    }

    /** To the next field that is drawn. */
    void passOn() {
        holder = null;
        passedOn = true;
    }

    /** A field that is not drawn any more loses it. */
    void endPass() {
        holder = seen ? holder : null;
        seen = false;
        passedOn = false;
    }

    /** Whether an event of the keyboard belongs to a field. */
    boolean takes(InputEvent event) {
        if (event instanceof InputEvent.Command command) {
            return holder != null && EDITING_COMMANDS.indexOf(command.letter()) >= 0;
        }
        return holder != null && !(event instanceof InputEvent.Struck struck && LIST_KEYS.contains(struck.key()));
    }

    boolean isEndedBy(InputEvent event, float x, float y) {
        boolean elsewhere = event instanceof InputEvent.Pressed && !area.contains(x, y);
        return holder != null && (elsewhere || event instanceof InputEvent.Closing || !takes(event));
    }
}
