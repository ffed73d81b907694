package org.reweave.mask;

import java.util.Locale;
import org.reweave.image.Frame;

/** Writes a time as {@code --box} takes it. */
public final class Clock {
    private Clock() {}

    public static String of(Frame frame) {
        return of(frame.seconds());
    }

    /** Rounded down, so that a span from one frame's start to another's holds the same frames when it is read back. */
    public static String of(double seconds) {
        long hundredths = Math.max(0, Math.round(1000 * seconds) / 10);
        return String.format(Locale.ROOT, "%d:%02d.%02d", hundredths / 6000, hundredths / 100 % 60, hundredths % 100);
    }
}
