package org.reweave;

import java.util.OptionalLong;

/** Hears how a job is going. It is called from the job's own threads, and should return quickly. */
public interface Listener {
    /** Called after each frame. The number expected may be an estimate, or unknown. */
    default void progress(long frames, OptionalLong expectedFrames) {}

    /**
     * Called after each frame while a file is searched for overlays, before any {@link #progress}. The count starts
     * again if the search reads the file a second time.
     */
    default void searchProgress(long frames, OptionalLong expectedFrames) {}

    /** Called before {@link #progress} whenever a live source has dropped more frames, with how many in all. */
    default void dropped(long frames) {}

    /** Called while a single picture is filled, with the share of the work that is done, from 0 to 1. */
    default void pictureProgress(double share) {}

    /** Something that the user should know, although the job goes on. */
    default void warning(String message) {}

    /** Something that the job has found, such as where a logo is, or when a tracked object was lost. */
    default void notice(String message) {}
}
