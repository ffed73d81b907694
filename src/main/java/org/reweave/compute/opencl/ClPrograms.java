package org.reweave.compute.opencl;

import static org.jocl.CL.CL_PROGRAM_BINARIES;
import static org.jocl.CL.CL_PROGRAM_BINARY_SIZES;
import static org.jocl.CL.clBuildProgram;
import static org.jocl.CL.clCreateKernel;
import static org.jocl.CL.clCreateProgramWithBinary;
import static org.jocl.CL.clCreateProgramWithSource;
import static org.jocl.CL.clGetProgramInfo;
import static org.jocl.CL.clReleaseKernel;
import static org.jocl.CL.clReleaseProgram;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Shader;
import org.reweave.io.Cache;
import org.reweave.io.Resources;

/** A context's programs. Each is built when it is first needed, or loaded as an earlier run left it in the cache. */
final class ClPrograms {
    private final ClDevice device;
    private final cl_context context;
    private final int groupSize;
    private final Cache cache;
    private final Map<Shader, Program> programs = new ConcurrentHashMap<>();

    /** It has a lock of its own, so that only the threads that need it wait while it is built. */
    private final class Program {
        private final Shader shader;
        private final Map<String, cl_kernel> functions = new HashMap<>();
        private @Nullable cl_program id;

        Program(Shader shader) {
            this.shader = shader;
        }

        synchronized cl_program built() {
            if (id == null) {
                id = device.call("compile " + shader.files().get(shader.files().size() - 1), () -> obtain(shader));
            }
            return id;
        }

        synchronized cl_kernel function(String name) {
            return functions.computeIfAbsent(
                    name, any -> device.call("load " + name, () -> clCreateKernel(built(), name, null)));
        }

        synchronized void release() {
            functions.values().forEach(kernel -> ClDevice.release(() -> clReleaseKernel(kernel)));
            Optional.ofNullable(id).ifPresent(program -> ClDevice.release(() -> clReleaseProgram(program)));
        }
    }

    ClPrograms(ClDevice device, cl_context context, int groupSize, Cache cache) {
        this.device = device;
        this.context = context;
        this.groupSize = groupSize;
        this.cache = cache;
    }

    void prepare(Shader shader) {
        programs.computeIfAbsent(shader, Program::new).built();
    }

    cl_kernel function(Shader shader, String name) {
        return programs.computeIfAbsent(shader, Program::new).function(name);
    }

    private cl_program obtain(Shader shader) {
        String source = Stream.concat(Stream.of("common.cl"), shader.files().stream())
                .map(file -> Resources.textOf("shaders/" + file))
                .collect(Collectors.joining());
        String options = "-w -D GROUP=" + groupSize + shader.definitions();
        Cache.Entry entry = cache.entry("program", device.identity(), options, source);
        return entry.load().flatMap(binary -> fromBinary(binary, options)).orElseGet(() -> {
            cl_program program =
                    build(clCreateProgramWithSource(context, 1, new String[] {source}, null, null), options);
            entry.store(() -> binaryOf(program));
            return program;
        });
    }

    /** A driver may refuse what an earlier one of the same name made. */
    private Optional<cl_program> fromBinary(byte[] binary, String options) {
        try {
            return Optional.of(build(
                    clCreateProgramWithBinary(
                            context,
                            1,
                            new cl_device_id[] {device.id()},
                            new long[] {binary.length},
                            new byte[][] {binary},
                            null,
                            null),
                    options));
        } catch (CLException refused) {
            return Optional.empty();
        }
    }

    private static cl_program build(cl_program program, String options) {
        try {
            clBuildProgram(program, 0, null, options, null, null);
            return program;
        } catch (CLException e) {
            ClDevice.release(() -> clReleaseProgram(program));
            throw e;
        }
    }

    /** Empty if the driver has none to give. */
    private static byte[] binaryOf(cl_program program) {
        try {
            long[] size = new long[1];
            clGetProgramInfo(program, CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null);
            byte[] binary = new byte[(int) size[0]];
            clGetProgramInfo(program, CL_PROGRAM_BINARIES, Sizeof.POINTER, Pointer.to(Pointer.to(binary)), null);
            return binary;
        } catch (CLException none) {
            return new byte[0];
        }
    }

    void release() {
        programs.values().forEach(Program::release);
    }
}
