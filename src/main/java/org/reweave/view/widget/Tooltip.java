package org.reweave.view.widget;

import java.time.Duration;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** The line of help for the widget that the pointer rests on. */
final class Tooltip {
    private static final Duration DELAY = Duration.ofMillis(500);
    private static final float HEIGHT = 26;
    private static final float GAP = 6;

    private Area area = Area.NONE;
    private String text = "";
    private long sinceNanos;
    private boolean offered;
    private State state = State.GONE;

    private enum State {
        DUE,
        SHOWN,
        GONE
    }

    void offer(Area widget, String help) {
        if (!widget.equals(area)) {
            sinceNanos = System.nanoTime();
            state = State.DUE;
        }
        area = widget;
        text = help;
        offered = true;
    }

    void endPass() {
        if (!offered) {
            area = Area.NONE;
            dismiss();
        }
        offered = false;
    }

    /** Until the pointer comes to another widget. */
    void dismiss() {
        state = State.GONE;
    }

    boolean isDue() {
        return state == State.DUE;
    }

    void draw(Canvas canvas) {
        if (state == State.GONE || System.nanoTime() - sinceNanos < DELAY.toNanos()) {
            return;
        }
        state = State.SHOWN;
        Area window = canvas.bounds();
        float width = Math.round(canvas.widthOf(text, Theme.NOTE)) + 20;
        Area box = new Area(
                Math.round(Math.max(GAP, Math.min(area.middleX() - width / 2, window.right() - width - GAP))),
                area.bottom() + GAP + HEIGHT < window.bottom() ? area.bottom() + GAP : area.y() - GAP - HEIGHT,
                width,
                HEIGHT);
        canvas.fill(box, Theme.CORNER, Colour.BLACK);
        canvas.outline(box, Theme.CORNER, 1, Theme.RULE);
        canvas.text(text, box, Theme.NOTE.in(Theme.INK).centred());
    }
}
