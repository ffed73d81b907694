package org.reweave.mask;

import org.reweave.image.Frame;

/** Takes see-through overlays off a frame, which restores those pixels without a hole. */
public interface Unblender {
    /** Called once every {@link MaskSource} has seen the frame as it came. Returns whether an overlay shows in it. */
    boolean unblend(Frame frame);
}
