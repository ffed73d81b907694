package org.reweave.media.output;

import org.reweave.image.Frame;
import org.reweave.image.Orientation;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Turns upright frames back to the way in which the input stored them. */
final class StoredView implements View {
    private final View upright;
    private final Orientation orientation;
    private final Frame stored;

    private StoredView(View upright, Orientation orientation) {
        this.upright = upright;
        this.orientation = orientation;
        stored = new Frame(orientation.apply(upright.format()));
    }

    static View of(View upright, Orientation orientation) {
        return orientation.equals(Orientation.UPRIGHT) ? upright : new StoredView(upright, orientation);
    }

    @Override
    public VideoFormat format() {
        return stored.format();
    }

    @Override
    public Frame of(Slot slot) {
        Frame frame = upright.of(slot);
        orientation.inverse().apply(frame, stored);
        stored.setTime(frame.time(), frame.duration());
        return stored;
    }
}
