package org.reweave.job;

import java.util.OptionalLong;

/** What a run tells its caller, from any of its threads. The public API's listener says what each means. */
public interface JobEvents {
    default void progress(long frames, OptionalLong expectedFrames) {}

    default void searchProgress(long frames, OptionalLong expectedFrames) {}

    default void pictureProgress(double share) {}

    default void dropped(long frames) {}

    default void warning(String message) {}

    default void notice(String message) {}
}
