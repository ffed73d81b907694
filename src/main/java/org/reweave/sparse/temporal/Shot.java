package org.reweave.sparse.temporal;

import java.util.List;

/** Frames with no cut between them, from the one with the number {@code first} on. */
record Shot(long first, List<TrackedFrame> frames) {
    long last() {
        return first + frames.size() - 1;
    }

    Shot lastFrames(int most) {
        int count = Math.min(most, frames.size());
        return new Shot(last() + 1 - count, frames.subList(frames.size() - count, frames.size()));
    }

    TrackedFrame at(long number) {
        return frames.get((int) (number - first));
    }
}
