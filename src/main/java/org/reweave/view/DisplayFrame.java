package org.reweave.view;

import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;

/** One frame as the window needs it. */
record DisplayFrame(Frame input, Frame result, Mask hole) {
    DisplayFrame(VideoFormat format) {
        this(new Frame(format), new Frame(format), new Mask(format.width(), format.height()));
    }
}
