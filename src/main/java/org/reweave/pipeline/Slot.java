package org.reweave.pipeline;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;

/** One frame on its way round the ring, with all that stages add to it. A stage owns a slot while it works on it. */
public final class Slot {
    private static final Attachment<Mask> HOLE = Attachment.ofMask();

    private final Frame frame;
    private final Samples samples = new Samples();
    private final Map<Attachment<?>, Object> attachments = new ConcurrentHashMap<>();
    private boolean replay;
    private boolean remasked;
    private boolean unblended;
    private boolean overlap;
    private boolean hurried;
    private long number;
    private long arrivalNanos;

    public Slot(VideoFormat format) {
        frame = new Frame(format);
    }

    public Frame frame() {
        return frame;
    }

    /** The pixels to remove. */
    public Mask hole() {
        return get(HOLE);
    }

    public Samples samples() {
        return samples;
    }

    /** What one stage leaves for another. It is made on first use, and then holds what the slot's last frame left. */
    public <T> T get(Attachment<T> attachment) {
        return attachment.type().cast(attachments.computeIfAbsent(attachment, key -> key.create(frame.format())));
    }

    /** The frame's place in the stream, from 0. */
    public long number() {
        return number;
    }

    /** Whether this is the frame before once more, which a paused file sends round to show a new mask. */
    public boolean isReplay() {
        return replay;
    }

    public void setReplay(boolean isReplay) {
        replay = isReplay;
    }

    /** Whether the mask was just redrawn by hand, so that the frames before show what is now to be removed. */
    public boolean isRemasked() {
        return remasked;
    }

    public void setRemasked(boolean isRemasked) {
        remasked = isRemasked;
    }

    /** Whether an overlay was taken out of the frame without a hole. */
    public void setUnblended(boolean isUnblended) {
        unblended = isUnblended;
    }

    /** Whether the frame is still the input's, sample for sample. */
    public boolean isUntouched() {
        return !unblended && hole().isEmpty();
    }

    /** Whether the frame lies outside what is recorded, and is there for the frames that draw on it. */
    public boolean isOverlap() {
        return overlap;
    }

    public void setOverlap(boolean isOverlap) {
        overlap = isOverlap;
    }

    /** Whether the frame must do with the cheapest fill, as the first ones of a live source do. */
    public boolean isHurried() {
        return hurried;
    }

    public void setHurried(boolean isHurried) {
        hurried = isHurried;
    }

    /** When the source gave it, by {@link System#nanoTime}. */
    public long arrivalNanos() {
        return arrivalNanos;
    }

    /** For whoever owns the slots, before the source is read. */
    public void arrive(long frameNumber, long nanos) {
        number = frameNumber;
        arrivalNanos = nanos;
    }
}
