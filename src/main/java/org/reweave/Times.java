package org.reweave;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as people type them: {@code 90}, {@code 90s}, {@code 1:30.5} or {@code 1:02:03}. */
final class Times {
    private static final Pattern CLOCK =
            Pattern.compile("(?:(?:(\\d{1,4}):)?(\\d{1,6}):)?(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)s?");

    private Times() {}

    static double seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 65, 1:05 or 0:01:05.5");
        }
        double seconds = 0;
        for (int group = 1; group <= clock.groupCount(); group++) {
            seconds = 60 * seconds + (clock.group(group) == null ? 0 : Double.parseDouble(clock.group(group)));
        }
        return seconds;
    }
}
