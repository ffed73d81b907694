package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.testing.Await;
import org.reweave.testing.Film;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/**
 * The scripts in {@code recipes}, with GNU Parallel. Slurm's needs daemons, and is left to {@code benchmarks/slurm}.
 */
@Timeout(240)
class RecipesTest {
    @TempDir
    Path folder;

    private Peer start(String recipe, Object... arguments) {
        Needs.program("parallel");
        ProcessBuilder program =
                new ProcessBuilder(Path.of("recipes", recipe).toAbsolutePath().toString());
        program.command().addAll(Outcome.words(arguments));
        program.environment().put("REWEAVE", folder.resolve("reweave").toString());
        program.environment().put("PARALLEL_HOME", folder.toString());
        return Peer.start(folder, program);
    }

    private int run(String recipe, Object... arguments) {
        try (Peer script = start(recipe, arguments)) {
            return script.status();
        }
    }

    @BeforeEach
    void makeLauncher() throws IOException {
        String java =
                Peer.reweave().command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        assertThat(Files.writeString(folder.resolve("reweave"), "#!/bin/sh\nexec " + java + " \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    @Test
    void shouldFinishAFilmThoughATaskIsKilled() {
        Path input = Film.make(folder.resolve("it's {1} $HOME.mp4"), 30, Film.X264, "-preset veryfast");
        Path plan = Path.of("the {} plan");
        assertThat(run("plan-film", plan, 2, "out.mp4", input, Film.BOX)).isZero();

        try (Peer running = start("run-parallel", plan, "--jobs 2")) {
            Await.until(
                    "a task at work", () -> Files.exists(folder.resolve(plan).resolve("pieces/2.mp4.resume/journal")));
            running.process()
                    .descendants()
                    .filter(process -> process.info().command().orElse("").endsWith("/java"))
                    .forEach(ProcessHandle::destroyForcibly);

            assertThat(running.status()).as(running.said()).isZero();
            assertThat(running.said()).contains("attempt 1 ended with status 137");
        }
        assertThat(Film.frames(folder.resolve("out.mp4"), "")).hasSize(600);
    }

    @Test
    void shouldDoAnArchiveButForItsBadFileAndRedoNothing() throws IOException {
        Path inner = Files.createDirectories(folder.resolve("in/2020 summer"));
        SystemFfmpeg.make(inner.resolve("one.MP4"), SystemFfmpeg.CARD);
        Path bad = Files.writeString(folder.resolve("in/two.avi"), "no video");
        assertThat(run("plan-archive", "plan in out", Film.BOX)).isZero();

        assertThat(run("run-parallel", "plan --jobs 2")).isNotZero();
        FileTime done = Files.getLastModifiedTime(folder.resolve("out/2020 summer/one.MP4"));
        SystemFfmpeg.make(bad, "-y", SystemFfmpeg.CARD);
        assertThat(run("run-parallel", "plan --jobs 2")).isZero();

        assertThat(Files.getLastModifiedTime(folder.resolve("out/2020 summer/one.MP4")))
                .isEqualTo(done);
        assertThat(Videos.read(folder.resolve("out/two.avi"))).hasSize(10);
    }
}
