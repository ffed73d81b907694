package org.reweave.compute.opencl;

import static org.jocl.CL.clBuildProgram;
import static org.jocl.CL.clCreateContext;
import static org.jocl.CL.clCreateProgramWithSource;
import static org.jocl.CL.clReleaseContext;
import static org.jocl.CL.clReleaseProgram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jocl.CLException;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import org.reweave.io.Resources;

/** A device's context, its compiled programs, and all that must be released with it. Any thread may use it. */
final class ClContext implements AutoCloseable {
    /** Work items in a group: a few of any GPU's waves, and few enough for its registers. */
    private static final int PREFERRED_GROUP = 128;

    private final ClDevice device;
    private final cl_context context;
    private final int groupSize;
    private final Map<String, cl_program> programs = new HashMap<>();
    private final List<ClQueue> queues = new ArrayList<>();

    ClContext(ClDevice device) {
        this.device = device;
        context = device.call(
                "be opened", () -> clCreateContext(null, 1, new cl_device_id[] {device.id()}, null, null, null));
        groupSize = Integer.highestOneBit((int) Math.min(PREFERRED_GROUP, device.largestGroup()));
    }

    ClDevice device() {
        return device;
    }

    cl_context id() {
        return context;
    }

    /** A power of two, which shaders know as GROUP. */
    int groupSize() {
        return groupSize;
    }

    synchronized ClQueue newQueue() {
        ClQueue queue = new ClQueue(this);
        queues.add(queue);
        return queue;
    }

    /** Compiles a shader, after {@code common.cl}, unless it has been with these definitions. */
    synchronized cl_program program(String shader, String definitions) {
        return programs.computeIfAbsent(
                shader + definitions, key -> device.call("compile " + shader, () -> compile(shader, definitions)));
    }

    private cl_program compile(String shader, String definitions) {
        String[] sources = {Resources.textOf("shaders/" + "common.cl"), Resources.textOf("shaders/" + shader)};
        cl_program program = clCreateProgramWithSource(context, sources.length, sources, null, null);
        try {
            clBuildProgram(program, 0, null, "-w -D GROUP=" + groupSize + " " + definitions, null, null);
            return program;
        } catch (CLException e) {
            ClDevice.release(() -> clReleaseProgram(program));
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        queues.forEach(ClQueue::release);
        programs.values().forEach(program -> ClDevice.release(() -> clReleaseProgram(program)));
        ClDevice.release(() -> clReleaseContext(context));
    }
}
