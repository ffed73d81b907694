package org.reweave.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** A clip in which a patterned board passes behind a fixed hole, against the way that the ground moves. */
public final class CrossingBoard {
    public static final Rect HOLE = new Rect(130, 60, 60, 50);
    public static final int FRAMES = 72;
    private static final VideoFormat FORMAT = Ground.format(320, 180);
    private static final List<Frame> TRUTH =
            IntStream.range(0, FRAMES).mapToObj(CrossingBoard::scene).toList();

    private CrossingBoard() {}

    public static List<Frame> frames() {
        return TRUTH;
    }

    public static Rect board(int frame) {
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
}
