package org.reweave.media.input;

import org.jspecify.annotations.Nullable;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.image.Frame;
import org.reweave.io.Location;
import org.reweave.pipeline.Slot;

/** Reads any frame of an indexed file, exactly as a reading from the start would give it. For one thread. */
public final class FrameSeeker implements AutoCloseable {
    /** Without key frames, reading on by up to this many frames is taken to be quicker than opening the file anew. */
    private static final int MOST_READ_ON = 100;

    private final VideoIndex index;
    private final ReadOptions reading;
    private final boolean hasKeyFrames;
    private @Nullable KeyFrameReader direct;
    private @Nullable Input reopened;
    private double reopenedSeconds;

    FrameSeeker(VideoIndex index, ReadOptions reading, boolean hasKeyFrames) {
        this.index = index;
        this.reading = reading;
        this.hasKeyFrames = hasKeyFrames;
    }

    /** A frame that is too damaged to decode gives the next. */
    public void read(int number, Slot into) {
        if (canReadOnTo(number) || !readDirectly(number, into.frame())) {
            readReopened(number, into);
        }
    }

    private boolean readDirectly(int number, Frame into) {
        if (!hasKeyFrames) {
            return false;
        }
        direct = direct == null ? new KeyFrameReader(index, reading) : direct;
        return direct.read(number, into);
    }

    private boolean canReadOnTo(int number) {
        int step = number - index.frameAt(reopenedSeconds);
        return reopened != null && step > 0 && step <= MOST_READ_ON;
    }

    /** The way of {@code --from}, which is slow, but copes with any file. */
    private void readReopened(int number, Slot into) {
        double wanted = index.secondsOf(number);
        if (reopened == null || !canReadOnTo(number)) {
            closeReopened();
            reopened = Input.open(new Location.File(index.file()), reading.from(wanted));
            index.requireSame(reopened.format());
        }
        do {
            Cancellation.check();
            if (!reopened.read(into)) {
                closeReopened();
                throw new BadInputException("cannot read frame " + number + " of " + index.file());
            }
            reopenedSeconds = into.frame().seconds();
        } while (reopenedSeconds < wanted);
    }

    private void closeReopened() {
        if (reopened != null) {
            reopened.close();
            reopened = null;
        }
    }

    @Override
    public void close() {
        closeReopened();
        if (direct != null) {
            direct.close();
            direct = null;
        }
    }
}
