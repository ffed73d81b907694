package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.Box;
import org.reweave.Listener;
import org.reweave.Report;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.image.Rect;
import org.reweave.testing.Await;
import org.reweave.testing.Film;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(240)
class ResumeTest {
    private static final String BOX = "--box 4,70,10,10";
    private static final double ENCODING_ERROR = 6;

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void makeInput() {
        input = Film.make(folder.resolve("in.mp4"), 50, Film.X264, "-preset veryfast");
    }

    private Outcome resume(String options, String output) {
        return Outcome.reweave("remove", input, options, "--resume -o", folder.resolve(output));
    }

    private Path whole(String options, String output) {
        Outcome.reweave("remove", input, options, "-o", folder.resolve(output)).succeeded();
        return folder.resolve(output);
    }

    /** Interrupts a job, as Ctrl-C does, once a file has appeared. */
    private void stop(Restoration job, String output, String awaited) {
        Thread caller = Thread.currentThread();
        AtomicBoolean stopped = new AtomicBoolean();
        job.resume().output(folder.resolve(output)).listener(new Listener() {
            @Override
            public void progress(long frames, OptionalLong expectedFrames) {
                if (Files.exists(folder.resolve(awaited)) && !stopped.getAndSet(true)) {
                    caller.interrupt();
                }
            }
        });
        assertThatThrownBy(job::run)
                .isInstanceOf(InterruptedException.class)
                .hasMessageContaining("the same command goes on");
    }

    private Restoration job() {
        return Reweave.remove(input).box(Box.of(4, 70, 10, 10));
    }

    @ParameterizedTest
    @CsvSource({"mp4, ''", "mkv, @5-47", "ts, ''"})
    void shouldGoOnAfterAKillAndEndWithOneWholeFile(String extension, String span) {
        String output = "out." + extension;
        try (Peer run = Peer.start(folder, Peer.reweave("remove", input, BOX + span, "--resume -o", output))) {
            Await.until(
                    "three pieces",
                    () -> Await.text(folder.resolve(output + ".resume/journal")).contains("\n2 "));
            run.process().destroyForcibly();
        }
        assertThat(folder.resolve(output)).doesNotExist();

        assertThat(resume(BOX + span, output).succeeded().err()).containsPattern("going on from 0:[23]0");

        Film.assertAlike(folder.resolve(output), whole(BOX + span, "whole." + extension), ENCODING_ERROR);
        assertThat(folder.toFile().list()).noneMatch(name -> name.contains("resume") || name.startsWith("."));
    }

    @Test
    void shouldGoOnAfterTheDiskRanFull() {
        // A limit on the size of files lets the pieces through, and fails the write of the whole as a full disk does.
        ProcessBuilder limited = Peer.reweave("remove", input, BOX, "--lossless --resume -o out.mkv");
        limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 3000; exec \"$@\"", "-"));
        try (Peer run = Peer.start(folder, limited)) {
            assertThat(run.status()).as(run.said()).isEqualTo(1);
            assertThat(run.said()).contains("cannot write out.mkv:");
        }

        assertThat(resume(BOX + " --lossless", "out.mkv").succeeded().err()).contains("going on from 0:40");

        Videos.assertSameOutside(new Rect(4, 70, 10, 10), Videos.read(folder.resolve("out.mkv")), Videos.read(input));
    }

    @Test
    void shouldNoticeChangedOptionsAndAChangedInput() throws IOException {
        stop(job(), "out.mp4", "out.mp4.resume/piece-000003.mp4");
        byte[] bytes = Files.readAllBytes(input);

        Outcome.reweave("join", folder.resolve("out.mp4.resume/piece-000001.mp4"), "-o", folder.resolve("short.mp4"))
                .refused("has not ended");
        resume(BOX + " --grow 2", "out.mp4").refused("options or masks have changed", "--overwrite");
        bytes[bytes.length / 2] ^= 1;
        Files.write(input, bytes);
        resume(BOX, "out.mp4").refused("the input has changed");

        Path kept = folder.resolve("out.mp4.resume/piece-000002.mp4");
        Outcome.reweave("remove", kept, BOX, "--resume --overwrite -o", folder.resolve("out.mp4"))
                .refused("is an input");
        assertThat(kept).exists();
        assertThat(resume(BOX + " --overwrite", "out.mp4").succeeded().err()).contains("starts anew", "1000 frames");
    }

    @Test
    void shouldRedoAPieceThatWasDamagedMeanwhile() throws IOException {
        stop(job(), "out.mp4", "out.mp4.resume/piece-000004.mp4");
        Files.write(folder.resolve("out.mp4.resume/piece-000003.mp4"), new byte[99]);

        assertThat(resume(BOX, "out.mp4").succeeded().err()).contains("going on from 0:10");

        Film.assertAlike(folder.resolve("out.mp4"), whole(BOX, "whole.mp4"), ENCODING_ERROR);
    }

    @Test
    void shouldResumeOnePartOfAJob() {
        stop(job().from("2").part(1, 2), "1.mp4", "1.mp4.resume/piece-000002.mp4");

        assertThat(resume(BOX + " --from 2 --part 1/2", "1.mp4").succeeded().err())
                .contains("going on from 0:12");
        resume(BOX + " --from 2 --part 2/2", "2.mp4").succeeded();

        Outcome.reweave("join", folder.resolve("2.mp4"), folder.resolve("1.mp4"), "-o", folder.resolve("out.mp4"))
                .succeeded();
        Film.assertAlike(folder.resolve("out.mp4"), whole(BOX + " --from 2", "whole.mp4"), ENCODING_ERROR);
    }

    @Test
    void shouldResumeNumberedPictures() throws IOException {
        stop(job().to("15"), "out/%03d.png", "out/150.png");
        Files.delete(folder.resolve("out/100.png"));

        assertThat(resume(BOX + " --to 15", "out/%03d.png").succeeded().err()).contains("going on from 0:03.20");

        whole(BOX + " --to 15", "whole/%03d.png");
        assertThat(folder.resolve("out").toFile().list()).hasSize(300);
        Videos.assertSameOutside(
                new Rect(0, 64, 20, 22), Videos.read(folder.resolve("out")), Videos.read(folder.resolve("whole")));
        resume(BOX + " --to 15", "out/%03d.png").refused("already exists");
        assertThat(folder.resolve("out").toFile().list()).hasSize(300);
    }

    @Test
    void shouldNotSearchTwice() throws ReweaveException, InterruptedException {
        input = SystemFfmpeg.make(
                folder.resolve("logo.mkv"),
                "-i",
                Videos.write(folder.resolve("pan.mkv"), new Ground(1).pan(Ground.format(160, 120), 160, 2, 1)),
                "-vf drawbox=20:20:30:20:white:4,drawbox=30:26:8:8:black:fill -c:v ffv1");
        stop(Reweave.remove(input).logos(), "out/%03d.png", "out/070.png");
        AtomicLong searched = new AtomicLong();

        Report report = Reweave.remove(input)
                .logos()
                .resume()
                .output(folder.resolve("out/%03d.png"))
                .listener(new Listener() {
                    @Override
                    public void searchProgress(long frames, OptionalLong expectedFrames) {
                        searched.incrementAndGet();
                    }
                })
                .run();

        assertThat(report.removed()).hasSize(1);

        assertThat(searched).hasValue(0);
    }

    @Test
    void shouldRefuseASecondRunAndAFolderThatIsNotItsOwn() throws IOException {
        Path theirs = Files.writeString(
                Files.createDirectory(folder.resolve("out.mp4.resume")).resolve("notes.txt"), "mine");
        resume(BOX, "out.mp4").refused("is in the way");
        assertThat(theirs).hasContent("mine");

        List<Outcome> second = new ArrayList<>();
        Restoration first = job().to("1")
                .resume()
                .output(folder.resolve("busy.mp4"))
                .listener(new Listener() {
                    @Override
                    public void progress(long frames, OptionalLong expectedFrames) {
                        if (frames == 1) {
                            second.add(resume(BOX + " --to 1", "busy.mp4"));
                        }
                    }
                });
        assertThatCode(first::run).doesNotThrowAnyException();
        second.get(0).refused("another run is writing");
    }
}
