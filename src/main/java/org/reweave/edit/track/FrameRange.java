package org.reweave.edit.track;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.reweave.image.VideoFormat;
import org.reweave.media.input.FrameSeeker;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** The frames of a file from one to another, which may be the earlier. Backward, they are decoded in batches. */
final class FrameRange implements Source {
    /** The memory of a batch. Each costs a seek, and the frames from its key frame on. */
    private static final double BATCH_BYTES = 128e6;

    private static final int LONGEST_BATCH = 100;

    private final VideoIndex index;
    private final FrameSeeker seeker;
    private final int last;
    private final int step;
    private final BooleanSupplier enough;
    private final List<Slot> batch = new ArrayList<>();
    private int next;
    private int batchStart = Integer.MAX_VALUE;

    /** Both ends are included. It ends early once it is told that it has given enough. */
    FrameRange(VideoIndex index, int first, int last, int threads, BooleanSupplier enough) {
        this.enough = enough;
        this.index = index;
        this.last = last;
        seeker = index.open(threads);
        step = last < first ? -1 : 1;
        next = first;
    }

    @Override
    public boolean read(Slot slot) {
        if (next == last + step || enough.getAsBoolean()) {
            return false;
        }
        if (step > 0) {
            seeker.read(next, slot);
        } else {
            if (next < batchStart) {
                readBatch();
            }
            slot.frame().copyFrom(batch.get(next - batchStart).frame());
        }
        next += step;
        return true;
    }

    private void readBatch() {
        int length = (int) Math.min(LONGEST_BATCH, BATCH_BYTES / format().frameBytes());
        batchStart = Math.max(last, next - length);
        for (int k = 0; k <= next - batchStart; k++) {
            if (k == batch.size()) {
                batch.add(new Slot(format()));
            }
            seeker.read(batchStart + k, batch.get(k));
        }
    }

    @Override
    public VideoFormat format() {
        return index.format();
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.empty();
    }

    @Override
    public void close() {
        seeker.close();
    }
}
