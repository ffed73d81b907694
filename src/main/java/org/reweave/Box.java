package org.reweave;

import java.time.Duration;
import org.reweave.image.TimeMark;
import org.reweave.job.BoxSpec;

/** A rectangle to remove, on the picture as a player turns it. It may overhang the edge. Boxes are immutable. */
public final class Box {
    private final BoxSpec spec;

    private Box(BoxSpec spec) {
        this.spec = spec;
    }

    /** A box in pixels, for the whole video. */
    public static Box of(int x, int y, int width, int height) {
        return new Box(BoxSpec.of(x, y, width, height));
    }

    /**
     * Reads {@code X,Y,W,H}, {@code WxH+X+Y} or {@code x=X:y=Y:w=W:h=H}, each in pixels or with {@code %}, and then
     * perhaps a time such as {@code @1:05-1:30.5}, of which either end may be left out. Its ends are written as {@link
     * Job#from(String)} takes them, and may have {@code -->} between them.
     */
    public static Box parse(String text) {
        return new Box(BoxSpec.parse(text));
    }

    /** This box in the frames that start from {@code start} up to, but not at, {@code end}. */
    public Box during(Duration start, Duration end) {
        return new Box(new BoxSpec(spec.lengths(), TimeMark.Seconds.of(start), TimeMark.Seconds.of(end)));
    }

    BoxSpec spec() {
        return spec;
    }
}
