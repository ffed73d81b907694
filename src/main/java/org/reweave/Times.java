package org.reweave;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.image.TimeMark;
import org.reweave.image.Timecode;

/** Reads times as people type them. */
public final class Times {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)";
    private static final Pattern CLOCK = Pattern.compile("(?:(?:(\\d{1,4}):)?(\\d{1,6}):)?" + NUMBER);
    private static final Pattern UNITS = Pattern.compile("(?=.)(?:" + NUMBER + "(?:h|hrs?|hours?))?(?:" + NUMBER
            + "(?:m|mins?|minutes?))?(?:" + NUMBER + "(?:s|secs?|seconds?)?)?");
    private static final Pattern MILLISECONDS = Pattern.compile(NUMBER + "ms");

    private static final Pattern FRAME = Pattern.compile("(\\d{1,9})(?:f|fr|frames?)");

    private Times() {}

    /** Reads {@code 90}, {@code 90 s}, {@code 1m30s}, {@code 500ms}, {@code 1:30.5} or {@code 0:01:30,500}. */
    public static Duration parse(String text) {
        if (mark(text) instanceof TimeMark.Seconds seconds) {
            return Duration.ofNanos(Math.round(seconds.value() * 1e9));
        }
        throw new IllegalArgumentException("'" + text + "' counts frames; here, give a time such as 65, 1:05 or 10m");
    }

    /** Also reads a frame's number, such as {@code 100f}, and a time code. */
    static TimeMark mark(String text) {
        String bare = text.replaceAll("(?U)\\s", "").replace(',', '.').toLowerCase(Locale.ROOT);
        Matcher frame = FRAME.matcher(bare);
        if (frame.matches()) {
            return new TimeMark.FrameNumber(Long.parseLong(frame.group(1)));
        }
        return Timecode.parse(bare)
                .map(TimeMark.class::cast)
                .orElseGet(() -> new TimeMark.Seconds(seconds(bare, text)));
    }

    private static double seconds(String bare, String text) {
        Matcher small = MILLISECONDS.matcher(bare);
        if (small.matches()) {
            return Double.parseDouble(small.group(1)) / 1000;
        }
        Matcher parts = (bare.contains(":") ? CLOCK : UNITS).matcher(bare);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time such as 65, 1:05, 0:01:05.5, 10m, 100f or 00:01:02:12");
        }
        double seconds = 0;
        for (int group = 1; group <= parts.groupCount(); group++) {
            seconds = 60 * seconds + (parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group)));
        }
        return seconds;
    }
}
