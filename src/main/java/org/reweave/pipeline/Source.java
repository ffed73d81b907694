package org.reweave.pipeline;

import java.util.Map;
import java.util.OptionalLong;
import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.io.OutputPolicy;

/** Where frames come from. */
public interface Source extends Component {
    VideoFormat format();

    /** Of all its frames, whichever of them are read. */
    default FrameClock clock() {
        return FrameClock.steady(format().timing());
    }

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

    /** The frames so far that were not read, because nothing needs them. They count in the numbers of later ones. */
    default long passedOver() {
        return 0;
    }

    /** Whether frames come at their own pace, and go on coming if they are not taken. */
    default boolean isLive() {
        return false;
    }

    /** A live source's recording is written in place, so that a crash loses little. */
    default OutputPolicy.Writing writing() {
        return isLive() ? OutputPolicy.Writing.IN_PLACE : OutputPolicy.Writing.WHOLE;
    }

    /** Makes a live source end soon, with the frames that it has. Any thread may call it. */
    default void stop() {}

    /** What else there is to report, by its key in the JSON report. */
    default Map<String, Number> counts() {
        return Map.of();
    }

    @Override
    default String name() {
        return "decode";
    }
}
