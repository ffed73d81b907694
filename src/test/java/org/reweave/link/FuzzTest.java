package org.reweave.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.testing.Fuzzing;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

@Timeout(120)
class FuzzTest {
    @TempDir
    Path folder;

    @Test
    void shouldSurviveAQuickSeededRun() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        Files.copy(Path.of("src/test/resources/formats/version-1.rws"), corpus.resolve("file"));
        Path clip = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Wire.FORMAT.withSize(40, 30), 3, 0, 0));
        ByteArrayOutputStream datagrams = new ByteArrayOutputStream();
        for (byte[] datagram : Wire.capture(clip, "--seed 7")) {
            Arrays.fill(datagram, 4, 20, (byte) 1);
            datagrams.write(datagram.length);
            datagrams.writeBytes(datagram);
        }
        Files.write(corpus.resolve("datagrams"), datagrams.toByteArray());

        new Fuzzing(ParserFuzzer.class, 4000, 40_000).survives(corpus);
    }

    @ParameterizedTest
    @CsvSource({"8193, 4320", "30000000, 1", "-4, -4"})
    void shouldRefuseAHeaderPastTheLimit(int width, int height) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(Path.of("src/test/resources/formats/version-1.rws")));
        file.putInt(16, width).putInt(20, height).putInt(64, Checksum32.of(file.array(), 64));

        Outcome.reweave(
                        "receive",
                        Files.write(folder.resolve("huge.rws"), file.array()),
                        "--seed 7 -o",
                        folder.resolve("out.y4m"))
                .refused("the limit is 8K");
    }
}
