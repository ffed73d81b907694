package org.reweave.view.picture;

import java.util.Locale;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.window.InputEvent;

/** What a plain drag does. The other buttons and Shift do the same with every tool. */
enum Tool {
    BRUSH(Icon.BRUSH, "b", "Paint what is to go"),
    ERASER(Icon.ERASER, "e", "Erase, as a right-drag does"),
    BOX(Icon.BOX, "r", "Draw a box, as a Shift-drag does"),
    PAN(Icon.PAN, "p", "Pan, as a middle-drag does");

    final String key;

    private final Icon icon;
    private final String help;

    Tool(Icon icon, String key, String help) {
        this.icon = icon;
        this.key = key;
        this.help = help;
    }

    Button button() {
        return Button.of(icon, help + " (" + key.toUpperCase(Locale.ROOT) + ")");
    }

    /** The tool that a press uses while this one is chosen. */
    Tool under(InputEvent.Pressed press) {
        return switch (press.button()) {
            case RIGHT -> ERASER;
            case MIDDLE -> PAN;
            case LEFT ->
                switch (press.modifier()) {
                    case SHIFT -> BOX;
                    case COMMAND -> PAN;
                    case NONE -> this;
                };
        };
    }
}
