package org.reweave.compute.opencl;

import static org.jocl.CL.CL_COMPLETE;
import static org.jocl.CL.CL_EVENT_COMMAND_EXECUTION_STATUS;
import static org.jocl.CL.CL_MAP_READ;
import static org.jocl.CL.clCreateCommandQueue;
import static org.jocl.CL.clEnqueueCopyBuffer;
import static org.jocl.CL.clEnqueueMapBuffer;
import static org.jocl.CL.clEnqueueNDRangeKernel;
import static org.jocl.CL.clEnqueueReadBuffer;
import static org.jocl.CL.clEnqueueUnmapMemObject;
import static org.jocl.CL.clEnqueueWriteBuffer;
import static org.jocl.CL.clEnqueueWriteBufferRect;
import static org.jocl.CL.clFinish;
import static org.jocl.CL.clGetEventInfo;
import static org.jocl.CL.clReleaseCommandQueue;
import static org.jocl.CL.clReleaseEvent;
import static org.jocl.CL.clWaitForEvents;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Driver;

/** One thread's queues: one for kernels and their results, and one for writes, which so overlap the kernels. */
final class ClQueues {
    /** Writes that may be under way. With more, the host waits for the oldest. */
    private static final int MOST_WRITES = 48;

    private final ClDevice device;
    private final ClMemory memory;
    private final cl_command_queue kernels;
    private final cl_command_queue writes;

    /** What one read takes is collected here. */
    private final ClBuffer result;

    private final Deque<Write> underWay = new ArrayDeque<>();
    private final List<ByteBuffer> spares = new ArrayList<>();

    private record Write(ByteBuffer staged, cl_event done) {}

    @FunctionalInterface
    private interface Command {
        int enqueue(int waits, cl_event @Nullable [] waitList, cl_event done);
    }

    // The call that replaced this one is not in OpenCL 1.2.
    @SuppressWarnings("deprecation")
    ClQueues(ClDevice device, cl_context context, ClMemory memory) {
        this.device = device;
        this.memory = memory;
        kernels = device.call("make a queue", () -> clCreateCommandQueue(context, device.id(), 0, null));
        writes = device.call("make a queue", () -> clCreateCommandQueue(context, device.id(), 0, null));
        result = memory.newHostBuffer(kernels);
    }

    /** After all earlier commands on its buffers. The caller releases the event. */
    private cl_event enqueue(String action, cl_command_queue queue, List<ClBuffer> buffers, Command command) {
        return device.call(action, () -> {
            cl_event[] waits = buffers.stream()
                    .flatMap(buffer -> buffer.pendingFor(queue).stream())
                    .distinct()
                    .toArray(cl_event[]::new);
            cl_event done = new cl_event();
            command.enqueue(waits.length, waits.length == 0 ? null : waits, done);
            buffers.forEach(buffer -> buffer.usedBy(queue, done));
            return done;
        });
    }

    void launch(cl_kernel kernel, List<ClBuffer> buffers, long[] items, long[] group) {
        release(enqueue(
                "run a kernel",
                kernels,
                buffers,
                (count, waits, done) ->
                        clEnqueueNDRangeKernel(kernels, kernel, items.length, null, items, group, count, waits, done)));
    }

    /** It is not mapped even where memory is shared, since mapping would wait for the buffer's last kernel. */
    void write(ClBuffer buffer, Driver.Rows rows, Consumer<ByteBuffer> writer) {
        if (rows.length() == 0) {
            return;
        }
        reclaim();
        ByteBuffer staged = takeSpare(rows.length() * rows.count());
        writer.accept(staged);
        // JOCL awaits any other write on a thread of its own, and Oclgrind allows one thread.
        boolean blocking = ClMemory.SIMULATED;
        long[] origin = {rows.start(), 0, 0};
        long[] region = {rows.length(), rows.count(), 1};
        underWay.add(new Write(
                staged,
                enqueue(
                        "take data",
                        writes,
                        List.of(buffer),
                        (count, waits, done) -> rows.count() == 1
                                ? clEnqueueWriteBuffer(
                                        writes,
                                        buffer.memory(),
                                        blocking,
                                        rows.start(),
                                        rows.length(),
                                        Pointer.to(staged),
                                        count,
                                        waits,
                                        done)
                                : clEnqueueWriteBufferRect(
                                        writes,
                                        buffer.memory(),
                                        blocking,
                                        origin,
                                        new long[3],
                                        region,
                                        rows.stride(),
                                        0,
                                        rows.length(),
                                        0,
                                        Pointer.to(staged),
                                        count,
                                        waits,
                                        done))));
    }

    private void reclaim() {
        while (!underWay.isEmpty() && (underWay.size() >= MOST_WRITES || isDone(underWay.getFirst().done))) {
            cl_event[] oldest = {underWay.getFirst().done};
            device.call("take data", () -> clWaitForEvents(1, oldest));
            spares.add(underWay.removeFirst().staged);
            release(oldest[0]);
        }
    }

    private boolean isDone(cl_event event) {
        int[] status = new int[1];
        device.call(
                "take data",
                () -> clGetEventInfo(
                        event, CL_EVENT_COMMAND_EXECUTION_STATUS, Sizeof.cl_int, Pointer.to(status), null));
        return status[0] <= CL_COMPLETE;
    }

    /** Capacities are powers of two, so that a few buffers serve all sizes. */
    private ByteBuffer takeSpare(int bytes) {
        int capacity = bytes > 1 << 24 ? bytes : Integer.highestOneBit(2 * bytes - 1);
        for (int i = 0; i < spares.size(); i++) {
            if (spares.get(i).capacity() == capacity) {
                return spares.remove(i).clear();
            }
        }
        if (spares.size() > MOST_WRITES) {
            spares.remove(0);
        }
        return ByteBuffer.allocateDirect(capacity).order(ByteOrder.nativeOrder());
    }

    void reserveResult(int bytes) {
        memory.reserve(result, bytes);
    }

    void addToResult(ClBuffer buffer, int bytes, int at) {
        if (bytes > 0) {
            release(enqueue(
                    "give a result",
                    kernels,
                    List.of(buffer),
                    (count, waits, done) -> clEnqueueCopyBuffer(
                            kernels, buffer.memory(), result.memory(), 0, at, bytes, count, waits, done)));
        }
    }

    void readResult(int bytes, Consumer<ByteBuffer> reader) {
        int length = Math.max(1, bytes);
        if (device.sharesHostMemory()) {
            ByteBuffer mapped = device.call(
                    "give a result",
                    () -> clEnqueueMapBuffer(
                            kernels, result.memory(), true, CL_MAP_READ, 0, length, 0, null, null, null));
            reader.accept(mapped.duplicate());
            device.call(
                    "give a result", () -> clEnqueueUnmapMemObject(kernels, result.memory(), mapped, 0, null, null));
        } else {
            ByteBuffer staged = takeSpare(length);
            device.call(
                    "give a result",
                    () -> clEnqueueReadBuffer(
                            kernels, result.memory(), true, 0, length, Pointer.to(staged), 0, null, null));
            reader.accept(staged);
            spares.add(staged);
        }
    }

    private static void release(cl_event event) {
        ClDevice.release(() -> clReleaseEvent(event));
    }

    void release() {
        for (cl_command_queue queue : List.of(writes, kernels)) {
            ClDevice.release(() -> clFinish(queue));
            ClDevice.release(() -> clReleaseCommandQueue(queue));
        }
        underWay.forEach(write -> release(write.done));
    }
}
