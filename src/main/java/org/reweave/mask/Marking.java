package org.reweave.mask;

/** Where and when something was removed, or was left, for a run's report. */
public record Marking(String name, Kind kind, BoxMask place) {
    /** How it came to be marked. */
    public enum Kind {
        BOX,
        MASK,
        MOVING,
        LOGO,
        TEXT
    }
}
