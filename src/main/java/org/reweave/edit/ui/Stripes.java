package org.reweave.edit.ui;

import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** Draws stretches of a strip from left to right, and joins those that touch, since there may be thousands. */
final class Stripes {
    /** In points. A single frame of a long film must still be seen. */
    private static final float NARROWEST = 2;

    private final Canvas canvas;
    private final Area strip;
    private final Colour colour;
    private float left = Float.NEGATIVE_INFINITY;
    private float right = Float.NEGATIVE_INFINITY;

    Stripes(Canvas canvas, Area strip, Colour colour) {
        this.canvas = canvas;
        this.strip = strip;
        this.colour = colour;
    }

    void add(float from, float to) {
        if (from > right + 0.5f) {
            finish();
            left = from;
        }
        right = Math.max(right, Math.max(to, left + NARROWEST));
    }

    void finish() {
        if (right > strip.x()) {
            canvas.fill(Area.between(left, strip.y(), right, strip.bottom()).intersect(strip), colour);
        }
    }
}
