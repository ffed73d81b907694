package org.reweave.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;

/** The sender in C follows docs/sparse-format.md, so equal bytes show that the document describes the real format. */
@Timeout(60)
@Tag("real-time")
class ReferenceSenderTest {
    private static final int FRAMES = 3;

    private static Path program;

    @TempDir
    Path folder;

    record Clip(String pattern, int width, int height, int channels, int millionths, long seed) {
        String options() {
            return "--pattern " + pattern + " --seed " + seed + " --keep " + BigDecimal.valueOf(millionths, 4) + "%";
        }
    }

    static Stream<Clip> clips() {
        return Stream.of("lattice", "random")
                .flatMap(pattern -> Stream.of(
                        new Clip(pattern, 640, 360, 1, 10_000, 7),
                        new Clip(pattern, 853, 479, 3, 1_000, -1234567890123L),
                        new Clip(pattern, 31, 17, 1, 500_000, 7),
                        new Clip(pattern, 161, 97, 3, 123_400, Long.MAX_VALUE),
                        new Clip(pattern, 82, 18, 3, 500_000, 0), // fills two datagrams exactly
                        new Clip(pattern, 3, 401, 1, 330_000, -1),
                        new Clip(pattern, 401, 3, 3, 20_000, 1),
                        new Clip(pattern, 19, 17, 1, 1_000, 7))); // rounds to no sample, and gets one
    }

    @BeforeAll
    static void compile(@TempDir Path build) {
        Needs.program("cc");
        program = build.resolve("sender");
        Outcome.of(new ProcessBuilder(Outcome.words(
                        "cc -std=c99 -Wall -Wextra -pedantic -Werror -DSPARSE_SENDER_MAIN",
                        Path.of("sender", "sparse_sender.c"),
                        "-o",
                        program)))
                .succeeded();
    }

    @ParameterizedTest
    @MethodSource("clips")
    void shouldWriteTheSameFile(Clip clip) throws IOException {
        Path expected = folder.resolve("java.rws");
        Outcome.reweave("send", input(clip), clip.options(), "-o", expected).succeeded();

        assertThat(runReference("file", clip, "")).isEqualTo(Files.readAllBytes(expected));
    }

    @ParameterizedTest
    @MethodSource("clips")
    void shouldSendTheSameDatagrams(Clip clip) throws IOException {
        List<byte[]> expected = Wire.capture(input(clip), clip.options());
        ByteBuffer first = ByteBuffer.wrap(expected.get(0));
        String session = first.getLong(4) + " " + Long.toUnsignedString(first.getLong(12));

        assertThat(split(runReference("datagrams", clip, session))).containsExactlyElementsOf(expected);
    }

    /** The picture that the C program makes up. */
    private Path input(Clip clip) throws IOException {
        ByteArrayOutputStream video = new ByteArrayOutputStream();
        String colour = clip.channels() == 1 ? "Cmono" : "C444";
        String header = "YUV4MPEG2 W" + clip.width() + " H" + clip.height() + " F25:1 Ip A1:1 " + colour + "\n";
        video.write(header.getBytes(US_ASCII));
        for (int frame = 0; frame < FRAMES; frame++) {
            video.write("FRAME\n".getBytes(US_ASCII));
            for (int channel = 0; channel < clip.channels(); channel++) {
                for (int y = 0; y < clip.height(); y++) {
                    for (int x = 0; x < clip.width(); x++) {
                        video.write((7 * x + 13 * y + 29 * frame + 83 * channel) % 251);
                    }
                }
            }
        }
        return Files.write(folder.resolve("in.y4m"), video.toByteArray());
    }

    private byte[] runReference(String mode, Clip clip, String session) throws IOException {
        Path output = folder.resolve("reference.bin");
        List<String> command = Outcome.words(
                program,
                mode,
                clip.pattern(),
                clip.width(),
                clip.height(),
                clip.channels(),
                clip.millionths(),
                clip.seed(),
                FRAMES,
                session);
        Outcome.of(new ProcessBuilder(command).redirectOutput(output.toFile())).succeeded();
        return Files.readAllBytes(output);
    }

    private static List<byte[]> split(byte[] lengthsAndDatagrams) {
        List<byte[]> datagrams = new ArrayList<>();
        ByteBuffer rest = ByteBuffer.wrap(lengthsAndDatagrams);
        while (rest.hasRemaining()) {
            byte[] datagram = new byte[rest.getShort()];
            rest.get(datagram);
            datagrams.add(datagram);
        }
        return datagrams;
    }
}
