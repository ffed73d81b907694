package org.reweave.media.output;

import java.util.Optional;

/**
 * How to encode an output. What is left empty follows from the file's name and from the input.
 *
 * @param codec an FFmpeg encoder or codec name
 * @param container an FFmpeg muxer name
 */
public record Encoding(Optional<String> codec, Optional<String> container, Quality quality) {
    public static final Encoding LOSSLESS = new Encoding(Optional.empty(), Optional.empty(), new Quality.Lossless());

    /** How close the encoded frames stay to the restored ones. */
    public sealed interface Quality {
        /** So close that the eye finds no difference. */
        record Transparent() implements Quality {}

        record Lossless() implements Quality {}

        /** A constant rate factor, on the encoder's own scale. */
        record Crf(double value) implements Quality {}

        record Bitrate(long bitsPerSecond) implements Quality {}
    }

    boolean isLossless() {
        return quality instanceof Quality.Lossless;
    }
}
