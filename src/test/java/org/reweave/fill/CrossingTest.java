package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;

/** A patterned board passes behind a fixed hole, against the way that the ground moves. */
@Timeout(120)
class CrossingTest {
    private static final VideoFormat FORMAT = Ground.format(320, 180);
    private static final Rect HOLE = new Rect(130, 60, 60, 50);
    private static final int FRAMES = 72;
    private static final List<Frame> TRUTH =
            IntStream.range(0, FRAMES).mapToObj(CrossingTest::scene).toList();

    @TempDir
    Path folder;

    private static Rect board(int frame) {
        return new Rect(20 + 4 * frame, 30, 50, 120);
    }

    private static Frame scene(int t) {
        Ground ground = new Ground(1);
        Ground pattern = new Ground(2);
        return Ground.draw(
                FORMAT,
                (x, y) -> board(t).contains((int) x, (int) y)
                        ? 0.6 * pattern.at(x - 4 * t, y) - 10
                        : 90 + 0.6 * ground.at(x + 3 * t, y));
    }

    private List<Frame> restore(String options) {
        return Scenes.remove(
                        folder,
                        Scenes.with(TRUTH, (frame, t) -> Videos.covered(frame, HOLE, 235)),
                        "--box 130,60,60,50",
                        options)
                .frames();
    }

    private static double meanError(List<Frame> result, IntPredicate frames) {
        return IntStream.range(0, FRAMES)
                .filter(frames)
                .mapToDouble(t -> Videos.error(result.get(t), TRUTH.get(t), 0, HOLE))
                .average()
                .orElseThrow();
    }

    /** With no lookahead, the ground that comes out from behind the board is made up, and so differs in its texture. */
    @ParameterizedTest
    @CsvSource({"best, 17, 1.5", "balanced, 17, 1.5", "live, 25, 8"})
    void shouldCarryTheBoardThroughAndLeaveNoGhost(String preset, double mostError, double mostAfter) {
        List<Frame> result = restore("--preset " + preset);

        assertThat(meanError(result, t -> board(t).overlaps(HOLE))).isLessThan(mostError);
        assertThat(meanError(result, t -> t > 44)).isLessThan(mostAfter);
    }

    @Test
    void shouldGiveTheSameFramesOnAnyNumberOfThreads() {
        Videos.assertSame(restore("--preset best --threads 1"), restore("--preset best --threads 3"));
    }
}
