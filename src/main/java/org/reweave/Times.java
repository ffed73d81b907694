package org.reweave;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as people type them. */
public final class Times {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)";
    private static final Pattern CLOCK = Pattern.compile("(?:(?:(\\d{1,4}):)?(\\d{1,6}):)?" + NUMBER);
    private static final Pattern UNITS = Pattern.compile("(?=.)(?:" + NUMBER + "(?:h|hrs?|hours?))?(?:" + NUMBER
            + "(?:m|mins?|minutes?))?(?:" + NUMBER + "(?:s|secs?|seconds?)?)?");
    private static final Pattern MILLISECONDS = Pattern.compile(NUMBER + "ms");

    private Times() {}

    /** Reads {@code 90}, {@code 90 s}, {@code 1m30s}, {@code 500ms}, {@code 1:30.5} or {@code 0:01:30,500}. */
    public static Duration parse(String text) {
        return Duration.ofNanos(Math.round(seconds(text) * 1e9));
    }

    static double seconds(String text) {
        String bare = text.replaceAll("\\s", "").replace(',', '.').toLowerCase(Locale.ROOT);
        Matcher small = MILLISECONDS.matcher(bare);
        if (small.matches()) {
            return Double.parseDouble(small.group(1)) / 1000;
        }
        Matcher parts = (bare.contains(":") ? CLOCK : UNITS).matcher(bare);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 65, 1:05, 0:01:05.5 or 10m");
        }
        double seconds = 0;
        for (int group = 1; group <= parts.groupCount(); group++) {
            seconds = 60 * seconds + (parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group)));
        }
        return seconds;
    }
}
