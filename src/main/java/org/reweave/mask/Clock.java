package org.reweave.mask;

import java.util.Locale;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;

/** Writes a time as {@code --box} takes it, and counts one in frames. */
public final class Clock {
    private Clock() {}

    /** The frames that last about so long at a format's usual rate, and at least one. */
    public static int frames(double seconds, VideoFormat format) {
        return (int) Math.max(1, Math.round(seconds * format.timing().rate().value()));
    }

    public static String of(Frame frame) {
        return of(frame.seconds());
    }

    /** Rounded down, so that a span from one frame's start to another's holds the same frames when it is read back. */
    public static String of(double seconds) {
        long hundredths = Math.max(0, Math.round(1000 * seconds) / 10);
        return String.format(Locale.ROOT, "%d:%02d.%02d", hundredths / 6000, hundredths / 100 % 60, hundredths % 100);
    }
}
