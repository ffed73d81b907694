package org.reweave.job;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.image.TimeMark;
import org.reweave.image.Timecode;

/** Reads times as people type them. */
public final class TimeSyntax {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)";
    private static final Pattern CLOCK = Pattern.compile("(?:(?:(\\d{1,4}):)?(\\d{1,6}):)?" + NUMBER);
    private static final Pattern UNITS = Pattern.compile("(?=.)(?:" + NUMBER + "(?:h|hrs?|hours?))?(?:" + NUMBER
            + "(?:m|mins?|minutes?))?(?:" + NUMBER + "(?:s|secs?|seconds?)?)?");
    private static final Pattern MILLISECONDS = Pattern.compile(NUMBER + "ms");

    private static final Pattern FRAME = Pattern.compile("(\\d{1,9})(?:f|fr|frames?)");

    private TimeSyntax() {}

    /** Reads seconds in any usual form, a frame's number such as {@code 100f}, or a time code. */
    public static TimeMark parse(String text) {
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
