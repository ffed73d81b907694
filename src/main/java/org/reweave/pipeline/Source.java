package org.reweave.pipeline;

import java.util.OptionalLong;
import org.reweave.image.VideoFormat;

/** Where frames come from. */
public interface Source extends Part {
    VideoFormat format();

    /** How many frames to expect, where that can be told without reading them. It may be an estimate. */
    OptionalLong expectedFrames();

    /** Whether this is one picture rather than a video. */
    default boolean isStill() {
        return false;
    }

    /** Puts the next frame into a slot, or returns false at the end. */
    boolean read(Slot slot);

    /** The frames that were skipped to keep up. A file never drops any. */
    default long drops() {
        return 0;
    }

    @Override
    default String name() {
        return "decode";
    }
}
