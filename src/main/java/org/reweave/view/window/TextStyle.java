package org.reweave.view.window;

/** How a line of text is set. Its size is in points. */
public record TextStyle(Weight weight, float size, Colour colour, Alignment alignment) {
    /** Each has a file of the font Inter. */
    public enum Weight {
        REGULAR("Inter-Regular.otf"),
        SEMI_BOLD("Inter-SemiBold.otf");

        final String file;

        Weight(String file) {
            this.file = file;
        }
    }

    /** Where it lies in its area. */
    public enum Alignment {
        LEFT,
        CENTRE,
        RIGHT
    }

    public TextStyle in(Colour newColour) {
        return new TextStyle(weight, size, newColour, alignment);
    }

    public TextStyle centred() {
        return new TextStyle(weight, size, colour, Alignment.CENTRE);
    }

    public TextStyle right() {
        return new TextStyle(weight, size, colour, Alignment.RIGHT);
    }
}
