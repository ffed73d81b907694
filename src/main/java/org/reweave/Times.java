package org.reweave;

import java.time.Duration;
import org.reweave.image.TimeMark;
import org.reweave.job.TimeSyntax;

/** Reads times as people type them. */
public final class Times {
    private Times() {}

    /** Reads {@code 90}, {@code 90 s}, {@code 1m30s}, {@code 500ms}, {@code 1:30.5} or {@code 0:01:30,500}. */
    public static Duration parse(String text) {
        if (TimeSyntax.parse(text) instanceof TimeMark.Seconds seconds) {
            return Duration.ofNanos(Math.round(seconds.value() * 1e9));
        }
        throw new IllegalArgumentException("'" + text + "' counts frames; here, give a time such as 65, 1:05 or 10m");
    }
}
