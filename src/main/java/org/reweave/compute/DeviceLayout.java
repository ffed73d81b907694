package org.reweave.compute;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.function.Function;

/**
 * How an object of the host's lies in a device's memory: as parts of its arrays, one after another.
 *
 * @param parts wraps each as a buffer of bytes, ints, longs or floats
 */
record DeviceLayout<T>(Function<T, List<? extends Buffer>> parts) {
    int bytes(T host) {
        return parts.apply(host).stream().mapToInt(DeviceLayout::bytesOf).sum();
    }

    private static int bytesOf(Buffer part) {
        return part.remaining()
                * (part instanceof ByteBuffer ? 1 : part instanceof LongBuffer ? Long.BYTES : Integer.BYTES);
    }

    void pack(T host, ByteBuffer into) {
        for (Buffer part : parts.apply(host)) {
            copy(part, viewLike(part, into));
        }
    }

    void unpack(ByteBuffer from, T host) {
        for (Buffer part : parts.apply(host)) {
            copy(viewLike(part, from), part);
        }
    }

    /** Takes the next bytes, as a buffer of a part's type and length. */
    private static Buffer viewLike(Buffer part, ByteBuffer all) {
        ByteBuffer view = all.slice(all.position(), bytesOf(part)).order(ByteOrder.nativeOrder());
        all.position(all.position() + view.capacity());
        if (part instanceof FloatBuffer) {
            return view.asFloatBuffer();
        }
        return part instanceof IntBuffer ? view.asIntBuffer() : part instanceof LongBuffer ? view.asLongBuffer() : view;
    }

    private static void copy(Buffer from, Buffer into) {
        if (into instanceof FloatBuffer floats) {
            floats.put((FloatBuffer) from);
        } else if (into instanceof IntBuffer ints) {
            ints.put((IntBuffer) from);
        } else if (into instanceof LongBuffer longs) {
            longs.put((LongBuffer) from);
        } else {
            ((ByteBuffer) into).put((ByteBuffer) from);
        }
    }
}
