package org.reweave.compute.opencl;

import static org.jocl.CL.clCreateContext;
import static org.jocl.CL.clReleaseContext;
import static org.jocl.CL.clSetKernelArg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.reweave.compute.Driver;
import org.reweave.compute.Extent;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.io.Cache;

/** An open OpenCL device. Each thread has queues of its own, and events keep the order of what they do to a buffer. */
final class ClDriver implements Driver {
    /** Work items in a group: a few of any GPU's waves, and few enough for its registers. */
    private static final int PREFERRED_GROUP = 128;

    /** Two-dimensional groups are this wide, so that neighbouring work items read neighbouring memory. */
    private static final int GROUP_WIDTH = 16;

    private final ClDevice device;
    private final cl_context context;
    private final int groupSize;
    private final int groupWidth;
    private final ClPrograms programs;
    private final ClMemory memory;
    private final Map<Thread, ClQueues> queues = new HashMap<>();

    ClDriver(ClDevice device, Cache cache) {
        this.device = device;
        context = device.call(
                "be opened", () -> clCreateContext(null, 1, new cl_device_id[] {device.id()}, null, null, null));
        // A kernel that needs many registers may get only a quarter of a small GPU's largest group.
        long safe = Math.min(device.largestGroup() / 4, device.largestGroupAlong(0));
        groupSize = Integer.highestOneBit((int) Math.max(1, Math.min(PREFERRED_GROUP, safe)));
        groupWidth =
                Math.min(groupSize, groupSize / GROUP_WIDTH <= device.largestGroupAlong(1) ? GROUP_WIDTH : groupSize);
        programs = new ClPrograms(device, context, groupSize, cache);
        memory = new ClMemory(device, context);
    }

    @Override
    public String name() {
        return device.name();
    }

    @Override
    public int groupSize() {
        return groupSize;
    }

    @Override
    public Buffer newBuffer() {
        return new Handle();
    }

    private final class Handle implements Buffer {
        private final ClBuffer buffer;

        Handle() {
            synchronized (ClDriver.this) {
                buffer = memory.newBuffer(this);
            }
        }

        @Override
        public void reserve(long bytes) {
            synchronized (ClDriver.this) {
                memory.reserve(buffer, bytes);
            }
        }

        @Override
        public void write(Rows rows, Consumer<ByteBuffer> writer) {
            synchronized (ClDriver.this) {
                ownQueues().write(buffer, rows, writer);
            }
        }
    }

    private ClQueues ownQueues() {
        return queues.computeIfAbsent(Thread.currentThread(), any -> new ClQueues(device, context, memory));
    }

    @Override
    public void prepare(Shader shader) {
        programs.prepare(shader);
    }

    @Override
    public synchronized void flush() {
        ownQueues().flush();
    }

    @Override
    public synchronized void launch(Shader shader, String function, WorkRange range, List<Object> arguments) {
        if (range.across() == 0 || range.down() == 0) {
            return;
        }
        cl_kernel kernel = programs.function(shader, function);
        List<ClBuffer> buffers = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i) instanceof Handle handle) {
                buffers.add(handle.buffer);
                set(kernel, i, Sizeof.cl_mem, Pointer.to(handle.buffer.memory()));
            } else {
                int[] words = wordsOf(arguments.get(i));
                set(kernel, i, words.length * Integer.BYTES, Pointer.to(words));
            }
        }
        long across = range.unit() == WorkRange.Unit.PIXELS ? groupWidth : groupSize;
        long down = groupSize / across;
        long groups = range.unit() == WorkRange.Unit.GROUPS ? range.across() : (range.across() + across - 1) / across;
        ownQueues()
                .launch(
                        kernel,
                        buffers,
                        new long[] {groups * across, (range.down() + down - 1) / down * down, range.layers()},
                        new long[] {across, down, 1});
    }

    private static int[] wordsOf(Object argument) {
        if (argument instanceof Extent extent) {
            return new int[] {extent.width(), extent.height(), extent.chromaWidth(), extent.chromaHeight()};
        }
        if (argument instanceof float[] values) {
            return IntStream.range(0, values.length)
                    .map(i -> Float.floatToRawIntBits(values[i]))
                    .toArray();
        }
        if (argument instanceof Float value) {
            return new int[] {Float.floatToRawIntBits(value)};
        }
        return argument instanceof int[] values ? values : new int[] {(Integer) argument};
    }

    private void set(cl_kernel kernel, int index, int size, Pointer value) {
        device.call("take a kernel's argument", () -> clSetKernelArg(kernel, index, size, value));
    }

    /** The wait is outside the lock, so that other threads go on queueing. */
    @Override
    public void read(List<Part> parts, Consumer<ByteBuffer> reader) {
        ClQueues own;
        int bytes = 0;
        synchronized (this) {
            own = ownQueues();
            own.reserveResult(parts.stream().mapToInt(Part::bytes).sum());
            for (Part part : parts) {
                own.addToResult(((Handle) part.buffer()).buffer, part.bytes(), bytes);
                bytes += part.bytes();
            }
        }
        own.readResult(bytes, reader);
    }

    @Override
    public synchronized void close() {
        queues.values().forEach(ClQueues::release);
        memory.release();
        programs.release();
        ClDevice.release(() -> clReleaseContext(context));
    }
}
