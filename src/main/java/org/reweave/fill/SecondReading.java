package org.reweave.fill;

import org.reweave.pipeline.Slot;

/**
 * The input's frames once more from the start, each with its hole. It runs far ahead of the ring, which costs a decoder
 * where so long a lookahead would cost thousands of frames of memory.
 */
public interface SecondReading extends AutoCloseable {
    /** Returns false at the end. The first slot has its number already, and later ones are given theirs. */
    boolean read(Slot slot);

    @Override
    void close();
}
