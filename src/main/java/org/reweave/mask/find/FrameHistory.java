package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Span;

/** Copies of the last frames, through which something that was just found is tracked back to where it began. */
final class FrameHistory {
    /** Enough for the wait for a detection, a detection that misses, and a fade. */
    private static final double SECONDS = 1.8;

    /** Enough samples for a first matte, at any rate and size. Beyond them, the next bounds memory. */
    private static final int FEWEST_FRAMES = 12;

    private static final double MOST_BYTES = 140e6;

    private final List<Frame> frames = new ArrayList<>();
    private final int capacity;
    private double start = Double.NaN;

    FrameHistory(VideoFormat format) {
        this(format, SECONDS);
    }

    /** For frames that cannot be gone back to, which give only their samples. */
    static FrameHistory brief(VideoFormat format) {
        return new FrameHistory(format, 0);
    }

    private FrameHistory(VideoFormat format, double seconds) {
        double wanted = seconds * format.timing().rate().value();
        capacity = (int) Math.max(FEWEST_FRAMES, Math.min(wanted, MOST_BYTES / format.frameBytes()));
    }

    int capacity() {
        return capacity;
    }

    Frame add(Frame frame) {
        Frame copy = frames.size() < capacity ? new Frame(frame.format()) : frames.remove(0);
        copy.copyFrom(frame);
        frames.add(copy);
        start = Double.isNaN(start) ? frame.seconds() : start;
        return copy;
    }

    /** Oldest first. Each is valid until it drops out. */
    List<Frame> frames() {
        return frames;
    }

    Frame newest() {
        return frames.get(frames.size() - 1);
    }

    /** The index of the first frame that starts no earlier than a time, or else of the newest. */
    int indexOf(double seconds) {
        int index = 0;
        while (index < frames.size() - 1 && frames.get(index).seconds() < seconds) {
            index++;
        }
        return index;
    }

    /** From the first frame that it was given to the newest. */
    Span seen() {
        return frames.isEmpty() ? Span.NEVER : new Span(start, Span.of(newest()).to());
    }
}
