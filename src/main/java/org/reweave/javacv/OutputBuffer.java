package org.reweave.javacv;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacv.Frame;
import org.jspecify.annotations.Nullable;

/** The native memory of one picture after another. JavaCV's converters cannot take memory on the heap. */
final class OutputBuffer {
    /** FFmpeg's vector code may read this many bytes past a picture's end. */
    private static final int OVERREAD = 64;

    private ByteBuffer memory = ByteBuffer.allocate(0);
    private @Nullable AVFrame description;

    /** Gives a frame a picture, which lasts until the next call. */
    Frame attach(Frame frame, PixelOrder.Picture picture, PixelOrder order) {
        byte[] packed = order.pack(picture);
        if (memory.capacity() < packed.length + OVERREAD) {
            memory = ByteBuffer.allocateDirect(packed.length + OVERREAD);
        }
        frame.image = new Buffer[] {memory.slice(0, packed.length).put(0, packed)};
        frame.imageWidth = picture.colour().width();
        frame.imageHeight = picture.colour().height();
        frame.imageDepth = Frame.DEPTH_UBYTE;
        frame.imageChannels = order.channels;
        frame.imageStride = frame.imageWidth * order.channels;
        if (order != PixelOrder.usualFor(order.channels)) {
            frame.opaque = describe(frame, order);
        }
        return frame;
    }

    /** FFmpeg's recorder and filter learn of an unusual order only from an AVFrame. */
    private AVFrame describe(Frame frame, PixelOrder order) {
        if (description == null) {
            // Retained, so that it outlives a PointerScope of the caller's. The collector still frees it.
            description = new AVFrame().retainReference();
        }
        return description
                .format(order.pixelFormat)
                .width(frame.imageWidth)
                .height(frame.imageHeight)
                .linesize(0, frame.imageStride)
                .data(0, new BytePointer(memory));
    }
}
