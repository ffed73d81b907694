package org.reweave.mask;

import java.util.Locale;
import org.reweave.image.Frame;

/** Writes a frame's time as {@code --box} takes it. */
public final class Clock {
    private Clock() {}

    public static String of(Frame frame) {
        long hundredths = Math.max(0, Math.round(100 * frame.seconds()));
        return String.format(Locale.ROOT, "%d:%02d.%02d", hundredths / 6000, hundredths / 100 % 60, hundredths % 100);
    }
}
