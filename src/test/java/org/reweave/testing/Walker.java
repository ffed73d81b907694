package org.reweave.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** A clip in which a dark, patterned square crosses soft ground, with its place in each frame. */
public final class Walker {
    public static final VideoFormat FORMAT = Ground.format(320, 180);
    public static final int FRAMES = 60;

    private Walker() {}

    public static Rect place(int frame) {
        return new Rect(40 + 3 * frame, 70, 30, 40);
    }

    /** The scene without it. */
    public static Frame ground() {
        Ground ground = new Ground(5);
        return Ground.draw(FORMAT, (x, y) -> 90 + 0.6 * ground.at(x / 2, y / 2));
    }

    public static List<Frame> frames() {
        Frame ground = ground();
        return IntStream.range(0, FRAMES)
                .mapToObj(t -> Videos.covered(
                        Videos.covered(ground, place(t), 40), new Rect(place(t).x() + 8, 80, 10, 14), 70))
                .toList();
    }

    /** The share of it that a mask covers. */
    public static double cover(PackedMask mask, int frame) {
        return (double) mask.in(place(frame)).count() / place(frame).area();
    }
}
