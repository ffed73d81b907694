package org.reweave.media.piece;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of so many equal shares of a job, counted from 1. */
public record Part(int number, int count) {
    public static final Part WHOLE = new Part(1, 1);

    private static final int MOST = 100_000;

    public Part {
        if (number < 1 || number > count || count > MOST) {
            throw new IllegalArgumentException(
                    "there is no part " + number + "/" + count + "; K/N needs K from 1 to N, and N at most " + MOST);
        }
    }

    public static Part parse(String text) {
        Matcher matcher = Pattern.compile("(\\d{1,9}) */ *(\\d{1,9})").matcher(text.strip());
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a part such as 3/8");
        }
        return new Part(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
