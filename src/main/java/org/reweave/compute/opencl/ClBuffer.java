package org.reweave.compute.opencl;

import static org.jocl.CL.CL_MEM_READ_WRITE;
import static org.jocl.CL.clCreateBuffer;
import static org.jocl.CL.clEnqueueReadBuffer;
import static org.jocl.CL.clEnqueueWriteBuffer;
import static org.jocl.CL.clReleaseMemObject;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.reweave.compute.DeviceException;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Workspace;

/** Device memory, counted in 32-bit words. Once it is reserved for another size, what it held may be lost. */
final class ClBuffer {
    /**
     * For Oclgrind. A buffer then has no room to spare, in which a stray access could hide, and none is released before
     * the end: Oclgrind would give its number to the next, along with its record of what was written.
     */
    private static final boolean EXACT = Boolean.getBoolean("reweave.opencl.exactBuffers");

    private final ClContext context;
    private final ClDevice device;
    private final cl_command_queue queue;
    private final Deque<cl_mem> memories = new ArrayDeque<>();
    private long capacity;
    private float[] staging = new float[0];

    ClBuffer(ClContext context, cl_command_queue queue) {
        this.context = context;
        this.queue = queue;
        device = context.device();
    }

    cl_mem memory() {
        return memories.getLast();
    }

    ClBuffer reserve(long words) {
        return reserveBytes(words * Integer.BYTES);
    }

    private ClBuffer reserveBytes(long bytes) {
        if (memories.isEmpty() || bytes > capacity || (EXACT && bytes != capacity)) {
            long most = device.largestBuffer();
            if (bytes > most) {
                throw new DeviceException(device.name() + " has too little memory for this picture", null);
            }
            if (!EXACT) {
                release();
            }
            capacity = EXACT ? bytes : Math.min(most, Math.max(bytes, capacity + capacity / 2));
            memories.add(device.call(
                    "allocate memory",
                    () -> clCreateBuffer(context.id(), CL_MEM_READ_WRITE, Math.max(1, capacity), null, null)));
        }
        return this;
    }

    ClBuffer put(FloatPlane plane) {
        return put(plane.data(), plane.size());
    }

    /** Planes of one size, one after another. */
    ClBuffer putAll(FloatPlane... planes) {
        int size = planes[0].size();
        staging = Workspace.atLeast(staging, planes.length * size);
        for (int i = 0; i < planes.length; i++) {
            System.arraycopy(planes[i].data(), 0, staging, i * size, size);
        }
        return put(staging, planes.length * size);
    }

    ClBuffer put(float[] values) {
        return put(values, values.length);
    }

    ClBuffer put(float[] values, int count) {
        return write(Pointer.to(values), (long) count * Float.BYTES);
    }

    ClBuffer put(int[] values, int count) {
        return write(Pointer.to(values), (long) count * Integer.BYTES);
    }

    ClBuffer put(Mask mask) {
        return write(Pointer.to(mask.data()), mask.size());
    }

    private ClBuffer write(Pointer values, long bytes) {
        reserveBytes(bytes);
        if (bytes > 0) {
            device.call(
                    "take data", () -> clEnqueueWriteBuffer(queue, memory(), true, 0, bytes, values, 0, null, null));
        }
        return this;
    }

    void get(FloatPlane into) {
        get(into.data(), into.size());
    }

    /** Into a plane that may be the kernel's input, and so must not be left half written by a transfer that fails. */
    void overwrite(FloatPlane plane) {
        getAll(plane);
    }

    /** Into planes of one size, which lie one after another. */
    void getAll(FloatPlane... planes) {
        int size = planes[0].size();
        staging = Workspace.atLeast(staging, planes.length * size);
        get(staging, planes.length * size);
        for (int i = 0; i < planes.length; i++) {
            System.arraycopy(staging, i * size, planes[i].data(), 0, size);
        }
    }

    void get(float[] into, int count) {
        read(Pointer.to(into), (long) count * Float.BYTES);
    }

    int[] getInts(int count) {
        int[] values = new int[count];
        read(Pointer.to(values), (long) count * Integer.BYTES);
        return values;
    }

    private void read(Pointer into, long bytes) {
        if (bytes > 0) {
            device.call(
                    "give a result", () -> clEnqueueReadBuffer(queue, memory(), true, 0, bytes, into, 0, null, null));
        }
    }

    void release() {
        while (!memories.isEmpty()) {
            cl_mem memory = memories.remove();
            ClDevice.release(() -> clReleaseMemObject(memory));
        }
    }
}
