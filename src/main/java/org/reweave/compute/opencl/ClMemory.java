package org.reweave.compute.opencl;

import static org.jocl.CL.CL_MEM_ALLOC_HOST_PTR;
import static org.jocl.CL.CL_MEM_READ_WRITE;
import static org.jocl.CL.clCreateBuffer;
import static org.jocl.CL.clReleaseMemObject;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jocl.cl_context;
import org.jocl.cl_mem;
import org.reweave.compute.DeviceException;

/** A context's buffers. It keeps them within the device's memory, since drivers would swap, or fail much later. */
final class ClMemory {
    /**
     * For Oclgrind. A buffer then has no room to spare, in which a stray access could hide, and none is released before
     * the end: Oclgrind would give its number to the next, along with its record of what was written.
     */
    static final boolean SIMULATED = Boolean.getBoolean("reweave.opencl.simulated");

    private final ClDevice device;
    private final cl_context context;
    private final ReferenceQueue<Object> unowned = new ReferenceQueue<>();
    private final Map<Reference<?>, ClBuffer> buffers = new HashMap<>();
    private final List<cl_mem> retired = new ArrayList<>();
    private long allocated;

    ClMemory(ClDevice device, cl_context context) {
        this.device = device;
        this.context = context;
    }

    /** It is freed some time after its owner. */
    ClBuffer newBuffer(Object owner) {
        return register(owner, CL_MEM_READ_WRITE);
    }

    /** One that the host can map with no copy, where the device shares its memory. */
    ClBuffer newHostBuffer(Object owner) {
        return register(owner, CL_MEM_READ_WRITE | (device.sharesHostMemory() ? CL_MEM_ALLOC_HOST_PTR : 0));
    }

    private ClBuffer register(Object owner, long flags) {
        for (Reference<?> gone = unowned.poll(); gone != null; gone = unowned.poll()) {
            Optional.ofNullable(buffers.remove(gone)).ifPresent(this::free);
        }
        ClBuffer buffer = new ClBuffer(flags);
        buffers.put(new PhantomReference<>(owner, unowned), buffer);
        return buffer;
    }

    void reserve(ClBuffer buffer, long wanted) {
        long bytes = Math.max(1, wanted);
        if (SIMULATED ? bytes == buffer.capacity : bytes <= buffer.capacity) {
            return;
        }
        long roomy = SIMULATED ? bytes : Math.max(bytes, buffer.capacity + buffer.capacity / 2);
        free(buffer);
        long capacity = Math.min(roomy, Math.min(device.largestBuffer(), device.memory() - allocated));
        if (capacity < bytes) {
            throw new DeviceException(device.name() + " has too little memory for this job", null);
        }
        buffer.adopt(
                device.call("allocate memory", () -> clCreateBuffer(context, buffer.flags, capacity, null, null)),
                capacity);
        allocated += capacity;
    }

    /** The driver keeps the memory until the commands that use it are done. */
    private void free(ClBuffer buffer) {
        allocated -= buffer.capacity;
        buffer.detach().ifPresent(retired::add);
        if (!SIMULATED) {
            releaseRetired();
        }
    }

    private void releaseRetired() {
        retired.forEach(memory -> ClDevice.release(() -> clReleaseMemObject(memory)));
        retired.clear();
    }

    void release() {
        buffers.values().forEach(this::free);
        releaseRetired();
    }
}
