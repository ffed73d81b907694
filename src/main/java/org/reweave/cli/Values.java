package org.reweave.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.Address;
import org.reweave.Box;
import org.reweave.Device;
import org.reweave.Difference;
import org.reweave.Effort;
import org.reweave.Encode;
import org.reweave.FillOrder;
import org.reweave.Filter;
import org.reweave.Method;
import org.reweave.Sampling;
import org.reweave.Times;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.io.Location;
import org.reweave.media.piece.Part;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Reads option values as people type them. */
final class Values {
    private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d*)?|\\.\\d+) *(\\S*)");
    private static final Map<String, Double> SHARE_UNITS = Map.of("", 1.0, "%", 0.01);
    private static final Map<String, Double> RATE_UNITS = Map.of("", 1.0, "k", 1e3, "m", 1e6, "g", 1e9);

    private Values() {}

    /** A part of the whole, from {@code 1%} or {@code 0.01}. */
    record Fraction(double value) {}

    /** From {@code 800k} or {@code 2.5M}. */
    record BitRate(long bitsPerSecond) {}

    /** From {@code 1280x720}. */
    record Size(int width, int height) {
        static Size parse(String text) {
            Matcher sides =
                    Pattern.compile("(?i) *(\\d{1,5}) *[x×*,:] *(\\d{1,5}) *").matcher(text);
            if (!sides.matches()) {
                throw new IllegalArgumentException("'" + text + "' is not a size such as 1280x720");
            }
            return new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
        }
    }

    /** Takes {@code KEY=VALUE} apart. The text may hold a secret, so a failure does not repeat it. */
    static void setting(String option, String text, BiConsumer<String, String> setter) {
        int sign = text.indexOf('=');
        if (sign < 0) {
            throw new IllegalArgumentException(option + " takes KEY=VALUE");
        }
        setter.accept(text.substring(0, sign).strip().replaceFirst("^-", ""), text.substring(sign + 1));
    }

    /** Makes a wrong call of what a job's setters refuse. */
    static <T> T configuring(CommandSpec command, Supplier<T> job) {
        try {
            return job.get();
        } catch (IllegalArgumentException e) {
            // A setter's message is in Java's words, so one that names a setting has its placeholders as the cause.
            Throwable source = e.getCause() instanceof BadInputException template ? template : e;
            throw new ParameterException(command.commandLine(), Dialect.COMMAND_LINE.render(source.getMessage()), e);
        }
    }

    static void register(CommandLine line) {
        register(line, Path.class, Values::path);
        register(line, LogoChoice.class, LogoChoice::parse);
        register(line, Box.class, Box::parse);
        register(line, Address.class, Address::parse);
        register(line, Duration.class, Times::parse);
        register(line, Size.class, Size::parse);
        register(line, Device.class, Device::parse);
        register(line, Fraction.class, text -> new Fraction(amount(text, SHARE_UNITS, "a share such as 1% or 0.01")));
        register(
                line,
                BitRate.class,
                text -> new BitRate(Math.round(amount(text, RATE_UNITS, "a bit rate such as 800k or 5M"))));
        register(line, Part.class, Part::parse);
        registerChoice(line, Effort.class);
        registerChoice(line, Encode.class);
        registerChoice(line, Method.class);
        registerChoice(line, FillOrder.class);
        registerChoice(line, Difference.class);
        registerChoice(line, Filter.class);
        registerChoice(line, Sampling.class);
    }

    private static <E extends Enum<E>> void registerChoice(CommandLine line, Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        EnumSet.allOf(type).forEach(choice -> choices.put(choice.name().toLowerCase(Locale.ROOT), choice));
        register(
                line,
                type,
                text -> Optional.ofNullable(choices.get(text.strip().toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "'" + text + "' is not one of: " + String.join(", ", choices.keySet()))));
    }

    private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
        line.registerConverter(type, text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        });
    }

    /** As a path, a URL would lose a slash, and its password would then not be known for one. */
    private static Path path(String text) {
        if (Location.parse(text) instanceof Location.Url url) {
            throw new IllegalArgumentException(url + " is a URL, where a file is needed");
        }
        return Path.of(text);
    }

    private static double amount(String text, Map<String, Double> units, String wanted) {
        Matcher amount = AMOUNT.matcher(
                text.strip().replaceFirst("(?<=\\d),(?=\\d{1,2}\\b)", ".").toLowerCase(Locale.ROOT));
        Double unit = amount.matches() ? units.get(amount.group(2)) : null;
        if (unit == null) {
            throw new IllegalArgumentException("'" + text + "' is not " + wanted);
        }
        return Double.parseDouble(amount.group(1)) * unit;
    }
}
