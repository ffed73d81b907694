package org.reweave.compute.opencl;

import static org.jocl.CL.CL_MAP_READ;
import static org.jocl.CL.CL_MAP_WRITE;
import static org.jocl.CL.CL_MEM_ALLOC_HOST_PTR;
import static org.jocl.CL.clCreateBuffer;
import static org.jocl.CL.clEnqueueMapBuffer;
import static org.jocl.CL.clEnqueueUnmapMemObject;
import static org.jocl.CL.clReleaseMemObject;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_mem;

/**
 * Host memory that transfers pass through. For a device with memory of its own it is the driver's, and so pinned: from
 * any other, a transfer cannot overlap a kernel. For one thread.
 */
final class ClStaging {
    private static final int MOST_SPARES = 48;

    /** In bytes. Larger transfers are rare, and pinned memory is scarce. */
    private static final int LARGEST_PINNED = 1 << 24;

    private final ClDevice device;
    private final cl_context context;
    private final cl_command_queue queue;
    private final List<ByteBuffer> spares = new ArrayList<>();
    private final IdentityHashMap<ByteBuffer, cl_mem> pinned = new IdentityHashMap<>();

    ClStaging(ClDevice device, cl_context context, cl_command_queue queue) {
        this.device = device;
        this.context = context;
        this.queue = queue;
    }

    /** Capacities are powers of two, so that a few buffers serve all sizes. */
    ByteBuffer take(int bytes) {
        int capacity = bytes > LARGEST_PINNED ? bytes : Integer.highestOneBit(2 * bytes - 1);
        for (int i = 0; i < spares.size(); i++) {
            if (spares.get(i).capacity() == capacity) {
                return spares.remove(i).clear();
            }
        }
        if (spares.size() > MOST_SPARES) {
            unpin(spares.remove(0));
        }
        ByteBuffer staged = device.sharesHostMemory() || capacity > LARGEST_PINNED
                ? ByteBuffer.allocateDirect(capacity)
                : device.call("allocate memory", () -> pin(capacity));
        return staged.order(ByteOrder.nativeOrder());
    }

    /** Once its transfer is done. */
    void giveBack(ByteBuffer staged) {
        spares.add(staged);
    }

    private ByteBuffer pin(int capacity) {
        cl_mem memory = clCreateBuffer(context, CL_MEM_ALLOC_HOST_PTR, capacity, null, null);
        ByteBuffer mapped =
                clEnqueueMapBuffer(queue, memory, true, CL_MAP_READ | CL_MAP_WRITE, 0, capacity, 0, null, null, null);
        pinned.put(mapped, memory);
        return mapped;
    }

    private void unpin(ByteBuffer staged) {
        Optional.ofNullable(pinned.remove(staged)).ifPresent(memory -> {
            // JOCL awaits every unmapping on a thread of its own, and a second thread corrupts Oclgrind's heap.
            if (!ClMemory.SIMULATED) {
                ClDevice.release(() -> clEnqueueUnmapMemObject(queue, memory, staged, 0, null, null));
            }
            ClDevice.release(() -> clReleaseMemObject(memory));
        });
    }

    /** No transfer may be under way. */
    void release() {
        List.copyOf(pinned.keySet()).forEach(this::unpin);
    }
}
