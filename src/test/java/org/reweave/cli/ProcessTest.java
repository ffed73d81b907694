package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

/** What only a process of its own can show. */
@Timeout(240)
class ProcessTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cpu", "opencl"})
    void shouldStopOnASignalAndKeepWhatWasFinished(String device) throws IOException, InterruptedException {
        if (device.equals("opencl")) {
            Needs.openCl();
        }
        byte[] clip = Files.readAllBytes(
                Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Ground.format(96, 64), 20, 1, 0)));
        Path outputs = Files.createDirectory(folder.resolve("outputs"));
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(Outcome.java(
                        Main.class.getName(),
                        "remove /dev/stdin --box 9,9,20,20 --device",
                        device,
                        "-o",
                        outputs.resolve("out.mkv")))
                .redirectError(log.toFile())
                .start();
        try (OutputStream endless = process.getOutputStream()) {
            // Once far more has gone in than the pipe and the ring hold, frames are being filled.
            int header = new String(clip, StandardCharsets.ISO_8859_1).indexOf("FRAME");
            endless.write(clip, 0, header);
            for (int round = 0; round < 12; round++) {
                endless.write(clip, header, clip.length - header);
            }
            endless.flush();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isIn(130, 143);
        } finally {
            process.destroyForcibly();
        }
        assertThat(outputs.toFile().list()).containsExactly("out.partial.mkv");
        double seconds = Videos.read(outputs.resolve("out.partial.mkv")).size() / 25.0;
        assertThat(log)
                .content()
                .contains("stopped before the end", String.format(Locale.ROOT, "--from %.3f ", seconds - 0.001));
    }

    @Test
    void shouldBuildOnceAndRunThroughALinkFromAnotherFolder() throws IOException {
        Needs.program("mvn");
        Path checkout =
                Files.createDirectories(folder.resolve("a checkout/src")).getParent();
        Outcome.of(new ProcessBuilder(
                        Outcome.words("cp -R reweave pom.xml .mvn packaging shaders config demo-videos", checkout)))
                .succeeded();
        Outcome.of(new ProcessBuilder(Outcome.words("cp -R src/main", checkout.resolve("src"))))
                .succeeded();
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/reweave"));
        Function<String, Outcome> launch =
                arguments -> Outcome.of(new ProcessBuilder(Outcome.words(link, arguments)).directory(folder.toFile()));

        assertThat(launch.apply("--version").succeeded().err()).contains("building for the first time");
        Videos.write(folder.resolve("in.mkv"), new Ground(1).pan(Ground.format(96, 64), 4, 1, 0));
        Outcome job = launch.apply("remove in.mkv --box 9,9,20,20 --preset best --quiet -o out.mkv");
        assertThat(job.succeeded().err()).isEmpty();
        assertThat(Videos.read(folder.resolve("out.mkv"))).hasSize(4);

        Files.writeString(checkout.resolve("pom.xml"), "broken");
        Outcome rebuilt = launch.apply("--version");
        assertThat(rebuilt.status()).isEqualTo(1);
        assertThat(rebuilt.err()).contains("the sources have changed", "the build failed");
    }
}
