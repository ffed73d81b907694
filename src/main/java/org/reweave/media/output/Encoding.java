package org.reweave.media.output;

import java.util.List;
import java.util.Optional;

/**
 * How to encode an output. What is left empty follows from the file's name and from the input.
 *
 * @param codec an FFmpeg encoder or codec name
 * @param container an FFmpeg muxer name
 * @param options the user's, for the encoder
 * @param device for an encoder that takes frames in a device's memory
 */
public record Encoding(
        Optional<String> codec,
        Optional<String> container,
        Quality quality,
        List<Option> options,
        Optional<String> device,
        Effort effort,
        Scope scope) {
    public static final Encoding LOSSLESS = new Encoding(Optional.empty(), Optional.empty(), new Quality.Lossless());

    public Encoding {
        options = List.copyOf(options);
    }

    public Encoding(Optional<String> codec, Optional<String> container, Quality quality) {
        this(codec, container, quality, List.of(), Optional.empty(), Effort.HIGH, Scope.ALL);
    }

    /** How much time an encoder takes for a file, to make it smaller. The public API has a constant for each. */
    public enum Effort {
        LOW,
        MEDIUM,
        HIGH
    }

    /** Which frames are encoded. The others are copied. */
    public enum Scope {
        ALL,
        /** Those that must be, with a warning if that is all of them. */
        CHANGED,
        /** The same with no warning. */
        CHANGED_WHERE_SAFE
    }

    /** One of an FFmpeg encoder's options. */
    public record Option(String key, String value) {}

    /** How close the encoded frames stay to the restored ones. */
    public sealed interface Quality {
        /** So close that the eye finds no difference. */
        record Transparent() implements Quality {}

        record Lossless() implements Quality {}

        /** A constant rate factor, on the encoder's own scale. */
        record Crf(double value) implements Quality {}

        record Bitrate(long bitsPerSecond) implements Quality {}
    }

    Encoding with(Quality other) {
        return new Encoding(codec, container, other, options, device, effort, scope);
    }

    Encoding with(List<Option> others) {
        return new Encoding(codec, container, quality, others, device, effort, scope);
    }

    public Encoding with(Effort otherEffort, Scope otherScope) {
        return new Encoding(codec, container, quality, options, device, otherEffort, otherScope);
    }

    /** Whether the user left the codec and its settings to reweave. */
    public boolean isDefault() {
        return codec.isEmpty() && quality instanceof Quality.Transparent && options.isEmpty() && device.isEmpty();
    }

    boolean isLossless() {
        return quality instanceof Quality.Lossless;
    }
}
