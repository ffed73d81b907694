package org.reweave.job;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.reweave.fault.BadInputException;
import org.reweave.image.FrameClock;
import org.reweave.image.Rect;
import org.reweave.image.TimeMark;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Span;

/** A rectangle in pixels or per cent, and its span of time, as the user gave them. */
public record BoxSpec(List<Length> lengths, TimeMark from, TimeMark to) {
    private static final Pattern LENGTH = Pattern.compile("(-?\\d{1,7}(?:\\.\\d+)?)(%|px)?");
    private static final Pattern NAMED = Pattern.compile("([xywh])=(.*)");
    private static final Pattern GEOMETRY =
            Pattern.compile("([\\d.%]+) *[x×] *([\\d.%]+) *\\+ *([\\d.%]+) *\\+ *([\\d.%]+)");
    private static final String NAMES = "xywh";
    private static final String ORDER = "a box's time must end after it starts";

    public record Length(double value, boolean percent) {
        double pixels(int whole) {
            return percent ? value * whole / 100 : value;
        }
    }

    public BoxSpec {
        if (lengths.get(2).value <= 0 || lengths.get(3).value <= 0) {
            throw new IllegalArgumentException("a box's width and height must be above 0");
        }
        if (TimeMark.areOutOfOrder(from, to)) {
            throw new IllegalArgumentException(ORDER);
        }
    }

    public static BoxSpec of(int x, int y, int width, int height) {
        List<Length> lengths = IntStream.of(x, y, width, height)
                .mapToObj(value -> new Length(value, false))
                .toList();
        return new BoxSpec(lengths, TimeMark.START, TimeMark.END);
    }

    public static BoxSpec parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).replace('–', '-').split("@", 2);
        List<Length> lengths =
                fields(parts[0]).stream().map(field -> length(field, text)).toList();
        if (lengths.size() != NAMES.length()) {
            throw malformed(text);
        }
        String[] times = (parts.length > 1 ? parts[1].replaceAll("\\s", "") : "-").split("-*>|-|—|→", -1);
        if (times.length != 2) {
            throw new IllegalArgumentException("'" + parts[1] + "' is not a span of time such as 1:05-1:30.5");
        }
        return new BoxSpec(
                lengths,
                times[0].isEmpty() ? TimeMark.START : TimeSyntax.parse(times[0]),
                times[1].isEmpty() ? TimeMark.END : TimeSyntax.parse(times[1]));
    }

    private static List<String> fields(String text) {
        String bare = text.replaceAll("delogo=|[()\\[\\]]", "")
                .replaceAll("\\s*=\\s*", "=")
                .replaceAll("\\s+(?=%|px)", "")
                .strip();
        Matcher geometry = GEOMETRY.matcher(bare);
        if (geometry.matches()) {
            return List.of(geometry.group(3), geometry.group(4), geometry.group(1), geometry.group(2));
        }
        List<String> fields = List.of(bare.split("\\s*[,:;]\\s*|\\s+", -1));
        Map<String, String> named = new HashMap<>();
        for (String field : fields) {
            Matcher matcher = NAMED.matcher(field);
            if (matcher.matches()) {
                named.put(matcher.group(1), matcher.group(2));
            }
        }
        boolean allNamed = named.size() == fields.size();
        return allNamed
                ? NAMES.chars()
                        .mapToObj(name -> named.getOrDefault(Character.toString(name), ""))
                        .toList()
                : fields;
    }

    private static Length length(String field, String text) {
        Matcher matcher = LENGTH.matcher(field);
        if (!matcher.matches()) {
            throw malformed(text);
        }
        return new Length(Double.parseDouble(matcher.group(1)), "%".equals(matcher.group(2)));
    }

    private static IllegalArgumentException malformed(String text) {
        return new IllegalArgumentException(
                "'" + text + "' is not a box; write X,Y,W,H, as in 20,20,120,60 or 80%,5%,15%,10%");
    }

    /** Other tools take shares of the picture from 0 to 1, which here are pixels. */
    Optional<String> likelyMistake() {
        if (lengths.stream().anyMatch(length -> length.percent || length.value > 1)
                || lengths.stream().allMatch(length -> length.value % 1 == 0)) {
            return Optional.empty();
        }
        return Optional.of("the box " + scaled(0, "")
                + " is in pixels, so it covers a single one; for shares of the picture, write " + scaled(2, "%"));
    }

    private String scaled(int powerOfTen, String unit) {
        return lengths.stream()
                .map(length -> BigDecimal.valueOf(length.value)
                                .movePointRight(powerOfTen)
                                .stripTrailingZeros()
                                .toPlainString()
                        + unit)
                .collect(Collectors.joining(","));
    }

    BoxMask on(VideoFormat format, FrameClock clock) {
        Span span = new Span(from.secondsOn(clock), to.secondsOn(clock));
        if (span.to() <= span.from()) {
            throw new BadInputException(ORDER + ", and start before the video ends");
        }
        return new BoxMask(rectOn(format), span);
    }

    Rect rectOn(VideoFormat format) {
        double x = lengths.get(0).pixels(format.width());
        double y = lengths.get(1).pixels(format.height());
        int left = (int) Math.rint(x);
        int top = (int) Math.rint(y);
        int right = (int) Math.max(left + 1.0, Math.rint(x + lengths.get(2).pixels(format.width())));
        int bottom = (int) Math.max(top + 1.0, Math.rint(y + lengths.get(3).pixels(format.height())));
        return BoxMask.within(format, Rect.between(left, top, right, bottom), Span.ALWAYS)
                .rect();
    }
}
