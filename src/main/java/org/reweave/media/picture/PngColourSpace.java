package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The chunks in which a PNG describes its colours without a profile. */
final class PngColourSpace {
    private static final Map<String, Integer> LENGTHS =
            Map.of("gAMA", 4, "cHRM", 32, "sRGB", 1, "cICP", 4, "mDCV", 24, "mDCv", 24, "cLLI", 8, "cLLi", 8);

    /** In hundred-thousandths: the gamma; and x and y of white, red, green and blue. */
    private static final int[] SRGB_GAMMA = {45_455};

    private static final int[] SRGB_CHROMATICITIES = {31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6000};

    /** Takes up the ways in which writers round those. */
    private static final int TOLERANCE = 100;

    /** The code points of sRGB's primaries and transfer function. */
    private static final String SRGB_CODES = "\001\015";

    private PngColourSpace() {}

    static boolean includes(PngChunk chunk) {
        return LENGTHS.getOrDefault(chunk.name(), -1) == chunk.body().length;
    }

    /** Whether the chunks say nothing but what a viewer assumes without them. */
    static boolean isSrgb(List<PngChunk> chunks) {
        return find(chunks, "cICP")
                .map(codes -> Bytes.hasAt(codes, 0, SRGB_CODES))
                .orElseGet(() -> find(chunks, "sRGB").isPresent()
                        || (agrees(chunks, "gAMA", SRGB_GAMMA) && agrees(chunks, "cHRM", SRGB_CHROMATICITIES)));
    }

    private static boolean agrees(List<PngChunk> chunks, String name, int[] values) {
        return find(chunks, name).map(ByteBuffer::wrap).stream()
                .allMatch(in -> IntStream.range(0, values.length)
                        .allMatch(i -> Math.abs((long) in.getInt(4 * i) - values[i]) <= TOLERANCE));
    }

    private static Optional<byte[]> find(List<PngChunk> chunks, String name) {
        return chunks.stream().filter(chunk -> chunk.is(name)).findFirst().map(PngChunk::body);
    }
}
