package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.concurrent.Background;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Removal;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Walker;

/** A place is hidden for far longer than any lookahead, and then shown. */
@Timeout(120)
class DistantFramesTest {
    private static final VideoFormat FORMAT = Ground.format(192, 128);
    private static final Rect HOLE = new Rect(70, 40, 40, 36);
    private static final int HIDDEN = 150;

    @TempDir
    Path folder;

    private double firstError(List<Frame> truth, IntFunction<Rect> place, String options) {
        List<Frame> result = new Removal(folder, truth, t -> List.of(place.apply(t))).run(options);
        return Videos.error(result.get(0), truth.get(0), 0, HOLE);
    }

    private static Rect leaving(int frame) {
        return HOLE.shift(Math.min(70, 2 * Math.max(0, frame - HIDDEN)), 0);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.04, -0.02"})
    void shouldTakeItFromTheDistantFrame(double dx, double dy) {
        List<Frame> truth = new Ground(1).pan(FORMAT, HIDDEN + 70, dx, dy);

        assertThat(firstError(truth, DistantFramesTest::leaving, "--preset best"))
                .isLessThan(2);
    }

    @Test
    void shouldLookNoFurtherThanTheHorizon() {
        List<Frame> truth = new Ground(1).pan(FORMAT, HIDDEN + 70, 0, 0);

        assertThat(firstError(truth, DistantFramesTest::leaving, "--preset best --horizon 4"))
                .isGreaterThan(8);
    }

    @Test
    void shouldTakeNothingFromAnotherShot() {
        List<Frame> one = new Ground(1).pan(FORMAT, 100, 0, 0);
        List<Frame> truth = Stream.concat(one.stream(), new Ground(2).pan(FORMAT, 120, 0, 0).stream())
                .toList();

        assertThat(firstError(truth, DistantFramesTest::leaving, "--preset best"))
                .isEqualTo(firstError(one, t -> HOLE, "--preset best --horizon 0"));
    }

    @Test
    void shouldOpenAPipedMaskOnlyOnce() throws IOException {
        Needs.program("mkfifo");
        Path pipe = folder.resolve("mask.fifo");
        Outcome.of(new ProcessBuilder("mkfifo", pipe.toString())).succeeded();
        Frame mask = Videos.covered(new Frame(FORMAT.withSamples(PixelLayout.GREY, ColourTags.FULL)), HOLE, 255);
        byte[] masks = Files.readAllBytes(Videos.write(folder.resolve("masks.y4m"), Collections.nCopies(5, mask)));
        Background.start("mask", new FutureTask<>(() -> Files.write(pipe, masks)));

        List<Frame> result = Scenes.remove(folder, new Ground(1).pan(FORMAT, 5, 0, 0), "--preset best --mask", pipe)
                .frames();

        assertThat(result).hasSize(5);
    }

    @Test
    void shouldFindItBehindATrackedThingThatStandsAndThenWalksOff() {
        List<Frame> frames = Walker.frames();
        List<Frame> given = Stream.concat(Collections.nCopies(HIDDEN, frames.get(0)).stream(), frames.stream())
                .toList();

        List<Frame> result = Scenes.remove(folder, given, "--box 36,66,38,48 --track --preset best")
                .frames();

        assertThat(Videos.error(result.get(0), Walker.ground(), 0, Walker.place(0)))
                .isLessThan(1.5);
    }
}
