package org.reweave.compute.opencl;

import static org.jocl.CL.clCreateCommandQueue;
import static org.jocl.CL.clCreateKernel;
import static org.jocl.CL.clEnqueueNDRangeKernel;
import static org.jocl.CL.clFinish;
import static org.jocl.CL.clReleaseCommandQueue;
import static org.jocl.CL.clReleaseKernel;
import static org.jocl.CL.clSetKernelArg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;

/** One kernel's line to the device, with its buffers and functions. Commands run in order; transfers wait. */
final class ClQueue {
    /** Two-dimensional groups are this wide, so that neighbouring work items read neighbouring memory. */
    private static final int GROUP_WIDTH = 16;

    private final ClContext context;
    private final ClDevice device;
    private final cl_command_queue queue;
    private final List<ClBuffer> buffers = new ArrayList<>();
    private final Map<String, cl_kernel> functions = new HashMap<>();

    // The call that replaced this one is not in OpenCL 1.2.
    @SuppressWarnings("deprecation")
    ClQueue(ClContext context) {
        this.context = context;
        device = context.device();
        queue = device.call("make a queue", () -> clCreateCommandQueue(context.id(), device.id(), 0, null));
    }

    int groupSize() {
        return context.groupSize();
    }

    /** How many groups it takes to give each of so many items a work item. */
    int groupsFor(int items) {
        return (items + groupSize() - 1) / groupSize();
    }

    ClBuffer newBuffer() {
        ClBuffer buffer = new ClBuffer(context, queue);
        buffers.add(buffer);
        return buffer;
    }

    Function function(String shader, String name) {
        return function(shader, name, "");
    }

    Function function(String shader, String name, String definitions) {
        return new Function(functions.computeIfAbsent(
                shader + name + definitions,
                key -> device.call(
                        "load " + name, () -> clCreateKernel(context.program(shader, definitions), name, null))));
    }

    void release() {
        ClDevice.release(() -> clFinish(queue));
        functions.values().forEach(kernel -> ClDevice.release(() -> clReleaseKernel(kernel)));
        buffers.forEach(ClBuffer::release);
        ClDevice.release(() -> clReleaseCommandQueue(queue));
    }

    /** A function of a shader. Arguments are buffers, ints and floats. Work is rounded up to whole groups. */
    final class Function {
        private final cl_kernel kernel;

        private Function(cl_kernel kernel) {
            this.kernel = kernel;
        }

        Function with(Object... arguments) {
            for (int i = 0; i < arguments.length; i++) {
                if (arguments[i] instanceof ClBuffer buffer) {
                    set(i, Sizeof.cl_mem, Pointer.to(buffer.memory()));
                } else if (arguments[i] instanceof Float value) {
                    set(i, Sizeof.cl_float, Pointer.to(new float[] {value}));
                } else {
                    set(i, Sizeof.cl_int, Pointer.to(new int[] {(Integer) arguments[i]}));
                }
            }
            return this;
        }

        private void set(int index, int size, Pointer value) {
            device.call("take a kernel's argument", () -> clSetKernelArg(kernel, index, size, value));
        }

        void runGroups(int groups) {
            launch(new long[] {(long) groups * groupSize()}, new long[] {groupSize()});
        }

        void runOver(int width, int height) {
            long across = Math.min(GROUP_WIDTH, groupSize());
            long down = groupSize() / across;
            launch(
                    new long[] {(width + across - 1) / across * across, (height + down - 1) / down * down},
                    new long[] {across, down});
        }

        private void launch(long[] items, long[] group) {
            device.call(
                    "run a kernel",
                    () -> clEnqueueNDRangeKernel(queue, kernel, items.length, null, items, group, 0, null, null));
        }
    }
}
