package org.reweave.pipeline;

import java.util.function.Function;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;

/** What a sink records of each slot. A view that draws its own frame belongs to one sink. */
public interface View {
    VideoFormat format();

    /** A frame that stays valid until the next call. */
    Frame of(Slot slot);

    /** The restored frame itself. */
    static View result(VideoFormat format) {
        return of(format, Slot::frame);
    }

    static View of(VideoFormat format, Function<Slot, Frame> frame) {
        return new View() {
            @Override
            public VideoFormat format() {
                return format;
            }

            @Override
            public Frame of(Slot slot) {
                return frame.apply(slot);
            }
        };
    }
}
