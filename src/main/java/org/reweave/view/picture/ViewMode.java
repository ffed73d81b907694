package org.reweave.view.picture;

import org.reweave.view.widget.Button;

/** What is shown. The shader knows these by their order, and the keys 1 to 4 choose them. */
public enum ViewMode {
    RESULT("Result", "What is left once all is removed"),
    INPUT("Input", "The picture as it came"),
    MASK("Mask", "The pixels that are filled"),
    SPLIT("Split", "Input and result side by side");

    private final String label;
    private final String help;

    ViewMode(String label, String help) {
        this.label = label;
        this.help = help;
    }

    public boolean showsResult() {
        return this == RESULT || this == SPLIT;
    }

    String key() {
        return Integer.toString(ordinal() + 1);
    }

    Button button() {
        return Button.of(label).helped(help + " (" + key() + ")");
    }
}
