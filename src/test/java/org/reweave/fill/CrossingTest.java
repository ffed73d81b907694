package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.CrossingBoard.FRAMES;
import static org.reweave.testing.CrossingBoard.HOLE;
import static org.reweave.testing.CrossingBoard.board;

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
import org.reweave.testing.CrossingBoard;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;

@Timeout(120)
class CrossingTest {
    private static final List<Frame> TRUTH = CrossingBoard.frames();

    @TempDir
    Path folder;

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
