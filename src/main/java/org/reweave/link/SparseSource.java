package org.reweave.link;

import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Source;

/** Reads each slot's samples, with their places, and leaves its pixels to a later stage. */
public interface SparseSource extends Source {
    StreamHeader header();

    @Override
    default VideoFormat format() {
        return header().format();
    }

    @Override
    default boolean isStill() {
        return header().still();
    }
}
