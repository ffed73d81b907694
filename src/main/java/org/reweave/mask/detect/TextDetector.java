package org.reweave.mask.detect;

import java.util.List;

/** Finds lines of text. Several threads may use one at once. */
public interface TextDetector extends AutoCloseable {
    /** The lines in an input's area, in the pixels of its frame. */
    List<TextLine> detect(DetectorInput input);

    @Override
    default void close() {}
}
