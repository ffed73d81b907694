package org.reweave.sparse;

import org.reweave.image.Samples;

/** Where a frame is sampled. Sender and receiver each work it out from the seed. */
public interface SamplePattern {
    /** The samples in every frame. */
    int count();

    /** Sets the places of a frame's samples, in the order in which their values are sent. */
    void place(long frame, Samples samples);
}
