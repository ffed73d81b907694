package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Scenes.FORMAT;
import static org.reweave.testing.Scenes.PAN;
import static org.reweave.testing.Word.WHITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.mask.detect.TextDetector;
import org.reweave.mask.detect.TextDetectors;
import org.reweave.mask.find.DetectionMode;
import org.reweave.mask.find.SearchContext;
import org.reweave.mask.find.SearchTargets;
import org.reweave.mask.find.StreamFinder;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Word;

/** Frames that can be read only once. */
class StreamFindingTest {
    private static final Word MARK = new Word("NORD TV", 250, 24, 20);
    private static final Word LINE = new Word("SEND THEM HOME", 96, 186, 15);

    @TempDir
    Path folder;

    /** Through a named pipe. */
    private Outcome run(List<Frame> frames, String command, Object... options) throws IOException {
        Needs.program("mkfifo");
        Path pipe = folder.resolve("pipe.y4m");
        Files.deleteIfExists(pipe);
        Outcome.of(new ProcessBuilder("mkfifo", pipe.toString())).succeeded();
        byte[] bytes = Files.readAllBytes(Videos.write(folder.resolve("in.y4m"), frames));
        CompletableFuture<Outcome> outcome = Outcome.inBackground(
                Stream.concat(Stream.of(command, pipe), Stream.of(options)).toArray());
        Files.write(pipe, bytes);
        return outcome.join().succeeded();
    }

    @Test
    void shouldTakeACaptionFromItsFirstFrameAndALogoOnceItHasBeenWatched() throws IOException {
        List<Frame> frames =
                Scenes.with(PAN, (frame, t) -> MARK.on(t >= 20 && t < 45 ? LINE.outlinedOn(frame) : frame, 0.5, WHITE));
        Path output = folder.resolve("out.y4m");

        String said = run(frames, "remove", "--logo auto --captions -o", output).err();

        List<Frame> result = Videos.read(output);
        assertThat(said).contains("found a see-through logo").containsPattern("removed text \\d at .*@0:00.80-0:01.80");
        assertThat(new Scenes.Restored(result, said).worstError(PAN, t -> LINE.box()))
                .isLessThan(8);
        IntStream.range(30, 75)
                .forEach(t -> assertThat(Videos.error(result.get(t), PAN.get(t), 0, MARK.box()))
                        .isLessThan(5));
    }

    @Test
    void shouldTakeKnownArtworkFromTheFirstFrame() throws IOException {
        List<Frame> scene = PAN.subList(0, 10);
        Path output = folder.resolve("out.y4m");

        run(
                Scenes.with(scene, (frame, t) -> MARK.on(frame, 0.5, WHITE)),
                "remove",
                "--preset live --logo",
                MARK.writeArtwork(folder.resolve("mark.png")),
                "-o",
                output);

        assertThat(new Scenes.Restored(Videos.read(output), "").worstError(scene, t -> MARK.box()))
                .isLessThan(5);
    }

    @Test
    void shouldReportWhatAStreamShowed() throws IOException {
        Path sheet = folder.resolve("sheet.png");

        Outcome outcome = run(
                Scenes.with(PAN.subList(0, 20), (frame, t) -> LINE.outlinedOn(frame)), "find", "--text --sheet", sheet);

        assertThat(outcome.out()).matches("text 1: --box \\S+@0:00.00-0:00.80\\R");
        assertThat(sheet).isNotEmptyFile();
    }

    @Test
    @Timeout(60)
    void shouldHoldNoLiveFrameUpForTheDetector() throws InterruptedException {
        AtomicBoolean found = new AtomicBoolean();
        CountDownLatch allPassed = new CountDownLatch(1);
        TextDetector real = TextDetectors.load(Optional.empty(), warning -> {}).orElseThrow();
        TextDetector stalled = input -> {
            try {
                allPassed.await();
            } catch (InterruptedException e) {
                throw new CancellationException();
            }
            return real.detect(input);
        };
        SearchTargets wanted = new SearchTargets(Optional.of(FORMAT.bounds()), false, List.of(), List.of());
        try (real;
                Kernels kernels = Devices.cpu(1);
                Pipeline pipeline = new Pipeline(repeating(LINE.outlinedOn(PAN.get(0)), found))) {
            SearchContext finding = new SearchContext(wanted, FORMAT, Optional.of(stalled), kernels, warning -> {});
            StreamFinder finder =
                    new StreamFinder(finding, DetectionMode.LIVE, (index, overlay, frame) -> found.set(true));
            MaskStage stage = new MaskStage(new MaskStage.Shape(false, 0), MaskStage.Purpose.REMOVE, 0, warning -> {});
            stage.add(finder);

            pipeline.add(stage).run(frames -> {
                if (frames == 100) {
                    allPassed.countDown();
                }
            });

            assertThat(finder.findings().overlays()).hasSize(1);
            assertThat(finder.findings().overlays().get(0).span().from()).isGreaterThanOrEqualTo(4);
        }
    }

    private static Source repeating(Frame frame, AtomicBoolean enough) {
        return new Source() {
            private long time;

            @Override
            public VideoFormat format() {
                return frame.format();
            }

            @Override
            public OptionalLong expectedFrames() {
                return OptionalLong.empty();
            }

            @Override
            public boolean read(Slot slot) {
                LockSupport.parkNanos(5_000_000);
                slot.frame().copyFrom(frame);
                slot.frame().setTime(time++, 1);
                return !enough.get();
            }
        };
    }
}
