package org.reweave.job;

/** Checks of the values that setters are given. */
public final class Checks {
    private Checks() {}

    public static int inRange(int value, int least, int most, String what) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
