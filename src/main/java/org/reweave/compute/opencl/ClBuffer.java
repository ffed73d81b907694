package org.reweave.compute.opencl;

import static java.util.Objects.requireNonNull;
import static org.jocl.CL.CL_MEM_READ_WRITE;
import static org.jocl.CL.clCreateBuffer;
import static org.jocl.CL.clEnqueueReadBuffer;
import static org.jocl.CL.clEnqueueWriteBuffer;
import static org.jocl.CL.clReleaseMemObject;

import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.RunFailedException;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Plane;

/** Device memory, counted in 32-bit words. It grows when it must, and then loses what it held. */
final class ClBuffer {
    private final ClContext context;
    private final cl_command_queue queue;
    private @Nullable cl_mem memory;
    private long capacity;

    ClBuffer(ClContext context, cl_command_queue queue) {
        this.context = context;
        this.queue = queue;
    }

    cl_mem memory() {
        return requireNonNull(memory);
    }

    ClBuffer reserve(long words) {
        if (memory == null || words > capacity) {
            long most = context.device().largestBuffer() / Integer.BYTES;
            if (words > most) {
                throw new RunFailedException(
                        context.device().name() + " has too little memory for this picture; use --device cpu");
            }
            release();
            capacity = Math.min(most, Math.max(Math.max(1, words), capacity + capacity / 2));
            memory = clCreateBuffer(context.id(), CL_MEM_READ_WRITE, capacity * Integer.BYTES, null, null);
        }
        return this;
    }

    ClBuffer put(FloatPlane plane) {
        return put(plane.data(), plane.size());
    }

    ClBuffer put(float[] values) {
        return put(values, values.length);
    }

    ClBuffer put(float[] values, int count) {
        return reserve(count).write(Pointer.to(values), (long) count * Float.BYTES);
    }

    ClBuffer put(int[] values, int count) {
        return reserve(count).write(Pointer.to(values), (long) count * Integer.BYTES);
    }

    ClBuffer put(Mask mask) {
        return reserve(mask.size() / Integer.BYTES + 1L).write(Pointer.to(mask.data()), mask.size());
    }

    private ClBuffer write(Pointer values, long bytes) {
        if (bytes > 0) {
            clEnqueueWriteBuffer(queue, memory(), true, 0, bytes, values, 0, null, null);
        }
        return this;
    }

    void get(FloatPlane into) {
        get(into.data(), into.size());
    }

    void get(float[] into, int count) {
        read(Pointer.to(into), count);
    }

    /** Into an 8-bit plane that has no gaps between its rows. */
    void get(Plane into) {
        long bytes = (long) into.width() * into.height();
        clEnqueueReadBuffer(queue, memory(), true, 0, bytes, Pointer.to(into.bytes()), 0, null, null);
    }

    int[] getInts(int count) {
        int[] values = new int[count];
        read(Pointer.to(values), count);
        return values;
    }

    private void read(Pointer into, int words) {
        if (words > 0) {
            clEnqueueReadBuffer(queue, memory(), true, 0, (long) words * Integer.BYTES, into, 0, null, null);
        }
    }

    void release() {
        if (memory != null) {
            clReleaseMemObject(memory);
            memory = null;
        }
    }
}
