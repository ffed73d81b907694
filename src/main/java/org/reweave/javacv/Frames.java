package org.reweave.javacv;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import org.bytedeco.javacv.Frame;

/** Copies what a frame holds beside its picture. {@link Frame#clone} would rewind the caller's buffers. */
final class Frames {
    private Frames() {}

    static Frame copyWithoutPicture(Frame frame) {
        Frame copy = new Frame();
        copy.timestamp = frame.timestamp;
        copy.keyFrame = frame.keyFrame;
        copy.pictType = frame.pictType;
        copy.streamIndex = frame.streamIndex;
        copy.type = frame.type;
        copy.sampleRate = frame.sampleRate;
        copy.audioChannels = frame.audioChannels;
        if (frame.samples != null) {
            copy.samples = Arrays.stream(frame.samples).map(Frames::copy).toArray(Buffer[]::new);
        }
        if (frame.data != null) {
            copy.data = (ByteBuffer) copy(frame.data);
        }
        return copy;
    }

    /** From the position to the limit, as JavaCV's recorder reads sound. */
    private static Buffer copy(Buffer buffer) {
        Buffer source = buffer.duplicate();
        int count = source.remaining();
        if (source instanceof ByteBuffer bytes) {
            return allocate(count).put(bytes).flip();
        } else if (source instanceof ShortBuffer shorts) {
            return allocate(count * Short.BYTES).asShortBuffer().put(shorts).flip();
        } else if (source instanceof IntBuffer ints) {
            return allocate(count * Integer.BYTES).asIntBuffer().put(ints).flip();
        } else if (source instanceof FloatBuffer floats) {
            return allocate(count * Float.BYTES).asFloatBuffer().put(floats).flip();
        } else if (source instanceof DoubleBuffer doubles) {
            return allocate(count * Double.BYTES).asDoubleBuffer().put(doubles).flip();
        }
        throw new IllegalArgumentException("sound must be in bytes, shorts, ints, floats or doubles");
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }
}
