package org.reweave.compute;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/**
 * A device's own interface. Commands take effect as if in the order of their calls, and only a read, or one write
 * too many, waits for them. Any thread may use it, and any call may throw a {@link DeviceException}.
 */
public interface Driver extends AutoCloseable {
    String name();

    /** The work items in a group: a power of two, which shaders know as GROUP. */
    int groupSize();

    /** It is freed with the driver, or some time after the last reference to it has gone. */
    Buffer newBuffer();

    /** Builds it, if that is still to be done. Other threads' commands do not wait for that. */
    void prepare(Shader shader);

    /** Has the device begin what this thread has queued. */
    void flush();

    /** Arguments are buffers, ints, floats, arrays of those for vectors, and extents. */
    void launch(Shader shader, String function, WorkRange range, List<Object> arguments);

    /** Waits once, and hands over the parts one after another. They are valid only during the call. */
    void read(List<Part> parts, Consumer<ByteBuffer> reader);

    @Override
    void close();

    /** Device memory. */
    interface Buffer {
        /** If that changes its size, what it held may be lost. */
        void reserve(long bytes);

        /** The writer is called at once, and gives the rows with no gaps between them. */
        void write(Rows rows, Consumer<ByteBuffer> writer);
    }

    /** So many bytes from a buffer's start. */
    record Part(Buffer buffer, int bytes) {}

    /** Stretches of one length, each a stride after the one before. All are in bytes but the count. */
    record Rows(int start, int length, int stride, int count) {}
}
