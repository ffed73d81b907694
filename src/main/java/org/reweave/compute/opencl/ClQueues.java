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
import static org.jocl.CL.clFlush;
import static org.jocl.CL.clGetEventInfo;
import static org.jocl.CL.clReleaseCommandQueue;
import static org.jocl.CL.clReleaseEvent;
import static org.jocl.CL.clWaitForEvents;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jocl.CLException;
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

    /** A driver may hold commands back until it is flushed, so a long step is sent on in runs of this many launches. */
    private static final int MOST_HELD = 16;

    private final ClDevice device;
    private final ClMemory memory;
    private final cl_command_queue kernels;
    private final cl_command_queue writes;

    /** What one read takes is collected here. */
    private final ClBuffer result;

    private final Deque<Write> underWay = new ArrayDeque<>();
    private final ClStaging staging;

    /** The commands of the kernels' queue that are not known to have ended well. */
    private final Deque<cl_event> unchecked = new ArrayDeque<>();

    private int held;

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
        staging = new ClStaging(device, context, writes);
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
        unchecked.add(enqueue(
                "run a kernel",
                kernels,
                buffers,
                (count, waits, done) ->
                        clEnqueueNDRangeKernel(kernels, kernel, items.length, null, items, group, count, waits, done)));
        if (++held >= MOST_HELD) {
            flush();
        }
    }

    void flush() {
        held = 0;
        device.call("run a kernel", () -> clFlush(kernels));
        checkEnded();
    }

    /** A command that fails while it runs says so in its event alone. A later read may succeed, with old bytes. */
    private void checkEnded() {
        while (!unchecked.isEmpty() && hasEnded("run a kernel", unchecked.getFirst())) {
            release(unchecked.removeFirst());
        }
    }

    /** It is not mapped even where memory is shared, since mapping would wait for the buffer's last kernel. */
    void write(ClBuffer buffer, Driver.Rows rows, Consumer<ByteBuffer> writer) {
        if (rows.length() == 0) {
            return;
        }
        reclaim();
        ByteBuffer staged = staging.take(rows.length() * rows.count());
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
        while (!underWay.isEmpty()
                && (underWay.size() >= MOST_WRITES || hasEnded("take data", underWay.getFirst().done))) {
            cl_event[] oldest = {underWay.getFirst().done};
            device.call("take data", () -> clWaitForEvents(1, oldest));
            staging.giveBack(underWay.removeFirst().staged);
            release(oldest[0]);
        }
    }

    /** Its failure is thrown. */
    private boolean hasEnded(String action, cl_event event) {
        return device.call(action, () -> {
            int[] status = new int[1];
            clGetEventInfo(event, CL_EVENT_COMMAND_EXECUTION_STATUS, Sizeof.cl_int, Pointer.to(status), null);
            if (status[0] < CL_COMPLETE) {
                throw new CLException("a command ended abnormally", status[0]);
            }
            return status[0] == CL_COMPLETE;
        });
    }

    void reserveResult(int bytes) {
        memory.reserve(result, bytes);
    }

    void addToResult(ClBuffer buffer, int bytes, int at) {
        if (bytes > 0) {
            unchecked.add(enqueue(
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
            checkEnded();
            reader.accept(mapped.duplicate());
            device.call(
                    "give a result", () -> clEnqueueUnmapMemObject(kernels, result.memory(), mapped, 0, null, null));
        } else {
            ByteBuffer staged = staging.take(length);
            device.call(
                    "give a result",
                    () -> clEnqueueReadBuffer(
                            kernels, result.memory(), true, 0, length, Pointer.to(staged), 0, null, null));
            checkEnded();
            reader.accept(staged);
            staging.giveBack(staged);
        }
    }

    private static void release(cl_event event) {
        ClDevice.release(() -> clReleaseEvent(event));
    }

    void release() {
        List<cl_command_queue> both = List.of(writes, kernels);
        both.forEach(queue -> ClDevice.release(() -> clFinish(queue)));
        staging.release();
        both.forEach(queue -> ClDevice.release(() -> clReleaseCommandQueue(queue)));
        underWay.forEach(write -> release(write.done));
        unchecked.forEach(ClQueues::release);
    }
}
