package org.reweave;

import java.time.Duration;
import org.reweave.mask.Marking;

/** A rectangle and a span of time in a {@link Report}. It refers to the whole input, as a {@link Box} does. */
public final class Region {
    private final Marking marking;

    /** What lies in a region. */
    public enum Kind {
        /** A box that was given, with all the ground that it was tracked over. */
        BOX,
        /** All that a mask marked. */
        MASK,
        /** All that passed before a fixed camera. */
        MOVING,
        /** One showing of a logo. */
        LOGO,
        /** A run of text. */
        TEXT
    }

    Region(Marking marking) {
        this.marking = marking;
    }

    /** The name of its item, such as {@code logo 2}. A logo that shows several times has a region for each. */
    public String name() {
        return marking.name();
    }

    /** What lies in it. */
    public Kind kind() {
        return Kind.valueOf(marking.kind().name());
    }

    /** Its left edge, in pixels. */
    public int x() {
        return marking.place().rect().x();
    }

    /** Its top edge, in pixels. */
    public int y() {
        return marking.place().rect().y();
    }

    /** In pixels. */
    public int width() {
        return marking.place().rect().width();
    }

    /** In pixels. */
    public int height() {
        return marking.place().rect().height();
    }

    /** When its first frame starts. */
    public Duration from() {
        return Duration.ofMillis(Math.round(1000 * marking.place().span().from()));
    }

    /** When its last frame ends. */
    public Duration to() {
        return Duration.ofMillis(Math.round(1000 * marking.place().span().to()));
    }

    /** The box that would remove all of it. */
    public Box box() {
        return Box.of(x(), y(), width(), height()).during(from(), to());
    }

    /** As {@link Box#parse} and {@code --box} take it. */
    @Override
    public String toString() {
        return marking.place().toString();
    }
}
