package org.reweave.compute.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jocl.CL.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.jocl.CL.CL_DEVICE_HOST_UNIFIED_MEMORY;
import static org.jocl.CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_WORK_GROUP_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS;
import static org.jocl.CL.CL_DEVICE_MAX_WORK_ITEM_SIZES;
import static org.jocl.CL.CL_DEVICE_NAME;
import static org.jocl.CL.CL_DEVICE_TYPE;
import static org.jocl.CL.CL_DEVICE_TYPE_ALL;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;
import static org.jocl.CL.CL_DEVICE_VENDOR;
import static org.jocl.CL.CL_DEVICE_VERSION;
import static org.jocl.CL.CL_DRIVER_VERSION;
import static org.jocl.CL.clGetDeviceIDs;
import static org.jocl.CL.clGetDeviceInfo;
import static org.jocl.CL.clGetPlatformIDs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Driver;
import org.reweave.io.Cache;

/** One of the machine's OpenCL devices. */
public final class ClDevice {
    private final cl_device_id id;
    private final String name;
    private final boolean gpu;
    private final long largestBuffer;
    private final long largestGroup;
    private final long[] largestGroupAlong;
    private final long memory;
    private final boolean sharesHostMemory;
    private final String driver;
    private final String vendor;

    /** Asks all at once, since a device that has failed may no longer answer. */
    // OpenCL 1.2 has no other way to ask for shared memory.
    @SuppressWarnings("deprecation")
    private ClDevice(cl_device_id id) {
        this.id = id;
        name = text(id, CL_DEVICE_NAME);
        gpu = (number(id, CL_DEVICE_TYPE) & CL_DEVICE_TYPE_GPU) != 0;
        largestBuffer = number(id, CL_DEVICE_MAX_MEM_ALLOC_SIZE);
        largestGroup = number(id, CL_DEVICE_MAX_WORK_GROUP_SIZE);
        largestGroupAlong = new long[(int) number(id, CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS)];
        clGetDeviceInfo(
                id,
                CL_DEVICE_MAX_WORK_ITEM_SIZES,
                (long) Sizeof.size_t * largestGroupAlong.length,
                Pointer.to(largestGroupAlong),
                null);
        memory = number(id, CL_DEVICE_GLOBAL_MEM_SIZE);
        sharesHostMemory = number(id, CL_DEVICE_HOST_UNIFIED_MEMORY) != 0;
        vendor = text(id, CL_DEVICE_VENDOR);
        driver = text(id, CL_DEVICE_VERSION) + ", driver " + text(id, CL_DRIVER_VERSION);
    }

    /** The devices of all platforms; none if there is no OpenCL. */
    public static List<ClDevice> all() {
        try {
            CL.setExceptionsEnabled(true);
            int[] count = new int[1];
            clGetPlatformIDs(0, null, count);
            cl_platform_id[] platforms = new cl_platform_id[count[0]];
            clGetPlatformIDs(platforms.length, platforms, null);
            return Arrays.stream(platforms)
                    .flatMap(platform -> onPlatform(platform).stream())
                    .toList();
        } catch (CLException | LinkageError | UnsupportedOperationException noDriver) {
            return List.of();
        }
    }

    private static List<ClDevice> onPlatform(cl_platform_id platform) {
        try {
            int[] count = new int[1];
            clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, null, count);
            cl_device_id[] ids = new cl_device_id[count[0]];
            clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, ids.length, ids, null);
            return Arrays.stream(ids).map(ClDevice::new).toList();
        } catch (CLException driverWithoutHardware) {
            return List.of();
        }
    }

    cl_device_id id() {
        return id;
    }

    public String name() {
        return name;
    }

    public boolean isGpu() {
        return gpu;
    }

    /** Its version of OpenCL, and its driver's. */
    public String driver() {
        return driver;
    }

    /** Tells devices and drivers apart, for what is cached. */
    public String identity() {
        return String.join("\n", vendor, name, driver);
    }

    /** In bytes. */
    public long memory() {
        return memory;
    }

    /** Built programs are kept in the cache. */
    public Driver open(Cache cache) {
        return new ClDriver(this, cache);
    }

    boolean sharesHostMemory() {
        return sharesHostMemory;
    }

    long largestBuffer() {
        return largestBuffer;
    }

    long largestGroup() {
        return largestGroup;
    }

    long largestGroupAlong(int dimension) {
        return largestGroupAlong[dimension];
    }

    /** Makes an OpenCL call, and throws its failure as a {@link DeviceException}. */
    <T> T call(String action, Supplier<T> call) {
        try {
            return call.get();
        } catch (CLException e) {
            throw new DeviceException(
                    name + " cannot " + action + " (" + CL.stringFor_errorCode(e.getStatus()) + ")", e);
        }
    }

    /** A device that has failed may refuse this too, which is no reason to lose a finished run. */
    static void release(Runnable call) {
        try {
            call.run();
        } catch (CLException lostDevice) {
            // The driver frees what is left when the process ends.
        }
    }

    private static String text(cl_device_id id, int property) {
        long[] length = new long[1];
        clGetDeviceInfo(id, property, 0, null, length);
        byte[] text = new byte[(int) length[0]];
        clGetDeviceInfo(id, property, text.length, Pointer.to(text), null);
        return new String(text, UTF_8).trim();
    }

    private static long number(cl_device_id id, int property) {
        long[] value = new long[1];
        clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null);
        return value[0];
    }
}
