package org.reweave.pipeline;

import java.util.function.Function;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;

/** A key to something that each slot holds one of, so that a slot need not know the stages that use it. */
public final class Attachment<T> {
    private final Class<T> type;
    private final Function<VideoFormat, T> factory;

    public Attachment(Class<T> type, Function<VideoFormat, T> factory) {
        this.type = type;
        this.factory = factory;
    }

    Class<T> type() {
        return type;
    }

    T create(VideoFormat format) {
        return factory.apply(format);
    }

    /** A mask of the frame's size. */
    public static Attachment<Mask> ofMask() {
        return new Attachment<>(Mask.class, format -> new Mask(format.width(), format.height()));
    }
}
