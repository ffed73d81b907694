package org.reweave.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.Box;
import org.reweave.Listener;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.io.Folders;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/** What is finished is kept, whatever happens to its name. */
class KeptWorkTest {
    @TempDir
    Path folder;

    private Restoration job(Runnable meanwhile) {
        Path input = SystemFfmpeg.make(folder.resolve("in.mkv"), SystemFfmpeg.CARD);
        return Reweave.remove(input).box(Box.of(8, 8, 16, 16)).listener(new Listener() {
            @Override
            public void progress(long frames, OptionalLong expectedFrames) {
                if (frames == 1) {
                    meanwhile.run();
                }
            }
        });
    }

    @Test
    void shouldKeepTheFinishedVideoAndTheOtherOutputsWhenARenameFails() {
        Path blocked = folder.resolve("out.mp4");
        Path other = folder.resolve("other.mkv");
        Restoration job = job(() -> Folders.make(blocked.resolve("inside")))
                .output(blocked)
                .output(other)
                .overwrite();

        assertThatThrownBy(job::run)
                .isInstanceOfSatisfying(
                        ReweaveException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(ReweaveException.Kind.RUN_FAILED))
                .hasMessageContaining("the finished file is " + folder.resolve("out.finished.mp4"));
        assertThat(Videos.read(folder.resolve("out.finished.mp4"))).hasSize(10);
        assertThat(Videos.read(other)).hasSize(10);
    }

    @Test
    void shouldNotReplaceAFileThatAppearedDuringTheRun() {
        Path output = folder.resolve("out.mp4");
        Restoration job = job(() -> SystemFfmpeg.make(output, SystemFfmpeg.CARD, "-frames:v 3"))
                .output(output);

        assertThatThrownBy(job::run).hasMessageContainingAll("took that name", "out.finished.mp4");
        assertThat(Videos.read(output)).hasSize(3);
        assertThat(Videos.read(folder.resolve("out.finished.mp4"))).hasSize(10);
    }

    @Test
    void shouldKeepNumberedPicturesOfAStoppedRunBesideEarlierOnes() throws IOException {
        Path earlier = Files.writeString(folder.resolve("01.png"), "earlier");
        Path input = SystemFfmpeg.make(folder.resolve("in.mkv"), "-f lavfi -i testsrc2=size=96x64:duration=60");
        Thread caller = Thread.currentThread();
        Restoration job = Reweave.remove(input)
                .box(Box.of(8, 8, 16, 16))
                .output(folder.resolve("%02d.png"))
                .overwrite()
                .listener(new Listener() {
                    @Override
                    public void progress(long frames, OptionalLong expectedFrames) {
                        if (frames == 3) {
                            caller.interrupt();
                        }
                    }
                });

        assertThatThrownBy(job::run).isInstanceOf(InterruptedException.class).hasMessageContaining("%02d.partial.png");
        assertThat(Videos.read(folder.resolve("%02d.partial.png")).size()).isBetween(2, 1400);
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void shouldKeepPerCentSignsInNamesThatAreNoPatterns() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Path picture = Files.copy(
                SystemFfmpeg.make(in.resolve("plain.jpg"), SystemFfmpeg.CARD, "-frames:v 1"),
                in.resolve("sale 20%d off.jpg"));
        Path video = SystemFfmpeg.make(folder.resolve("100%d.mkv"), SystemFfmpeg.CARD);
        Path out = Files.createDirectory(folder.resolve("out"));

        Outcome.reweave("inpaint", in, "--box 8,8,8,8 -o", out).succeeded();
        Outcome.reweave("inpaint", picture, "--box 8,8,8,8 -o", out.resolve("20%d.png"))
                .succeeded();
        Outcome.reweave("inpaint", in.resolve("plain.jpg"), "--box 8,8,8,8 -o", out.resolve("n%02d.png"))
                .succeeded();
        Outcome.reweave("remove", video, "--box 8,8,8,8 --segment 20f -o", out).succeeded();
        Outcome.reweave("find", video, "--box 8,8,8,8 --sheet", out.resolve("s%d.png"))
                .succeeded();

        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "plain.jpg", "sale 20%d off.jpg", "20%d.png", "n01.png", "100%d-0001.mkv", "s%d.png");
    }

    @Test
    void shouldNameTheTemporaryFileWhenNoRenameWorks() throws IOException {
        // The longest name that file systems take, which leaves no room for a tag.
        Path name = folder.resolve("n".repeat(251) + ".mp4");
        Path temporary;
        try (OutputFile file = OutputFile.create(name, OutputPolicy.Existing.REPLACE)) {
            file.write("finished".getBytes(UTF_8));
            temporary = file.writing().file().orElseThrow();
            Files.createDirectories(name.resolve("inside"));

            assertThatThrownBy(file::commit).hasMessageEndingWith("the finished file is " + temporary);
        }
        assertThat(temporary).hasContent("finished");
    }
}
