package org.reweave.media.animation;

import org.reweave.image.Rect;

/** How a GIF's frame is laid on the canvas, and taken off again. */
public record Placement(Rect rect, Disposal disposal, Coverage coverage) {
    /** What becomes of the rectangle once the frame has been shown. */
    enum Disposal {
        KEEP,
        BACKGROUND,
        PREVIOUS;

        /** Players take the codes that GIF leaves undefined for {@link #KEEP}. */
        static Disposal of(int code) {
            return code >= 1 && code <= values().length ? values()[code - 1] : KEEP;
        }

        int code() {
            return switch (this) {
                case KEEP -> 1;
                case BACKGROUND -> 2;
                case PREVIOUS -> 3;
            };
        }
    }

    /** Whether one of the palette's 256 entries is given up to let the canvas show through. */
    enum Coverage {
        OPAQUE(256),
        TRANSPARENT_INDEX(255);

        final int colours;

        Coverage(int colours) {
            this.colours = colours;
        }
    }
}
