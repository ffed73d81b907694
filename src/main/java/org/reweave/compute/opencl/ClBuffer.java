package org.reweave.compute.opencl;

import static org.jocl.CL.clFlush;
import static org.jocl.CL.clReleaseEvent;
import static org.jocl.CL.clRetainEvent;

import java.util.Objects;
import java.util.Optional;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Device memory, and the last command that uses it. */
final class ClBuffer {
    final long flags;
    long capacity;
    private @Nullable cl_mem memory;
    private @Nullable Use last;

    private record Use(cl_command_queue queue, cl_event event) {}

    ClBuffer(long flags) {
        this.flags = flags;
    }

    cl_mem memory() {
        return Objects.requireNonNull(memory);
    }

    void adopt(cl_mem newMemory, long bytes) {
        memory = newMemory;
        capacity = bytes;
    }

    /** The last command, if a queue's own order does not cover it. That is then sent on its way. */
    Optional<cl_event> pendingFor(cl_command_queue queue) {
        if (last == null || last.queue.equals(queue)) {
            return Optional.empty();
        }
        clFlush(last.queue);
        return Optional.of(last.event);
    }

    void usedBy(cl_command_queue queue, cl_event event) {
        clRetainEvent(event);
        forgetUse();
        last = new Use(queue, event);
    }

    private void forgetUse() {
        Optional.ofNullable(last).ifPresent(use -> ClDevice.release(() -> clReleaseEvent(use.event)));
        last = null;
    }

    /** Gives its memory up. */
    Optional<cl_mem> detach() {
        Optional<cl_mem> held = Optional.ofNullable(memory);
        forgetUse();
        memory = null;
        capacity = 0;
        return held;
    }
}
