package org.reweave.compute.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jocl.CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_WORK_GROUP_SIZE;
import static org.jocl.CL.CL_DEVICE_NAME;
import static org.jocl.CL.CL_DEVICE_TYPE;
import static org.jocl.CL.CL_DEVICE_TYPE_ALL;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;
import static org.jocl.CL.clGetDeviceIDs;
import static org.jocl.CL.clGetDeviceInfo;
import static org.jocl.CL.clGetPlatformIDs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** One of the machine's OpenCL devices. */
public final class ClDevice {
    private final cl_device_id id;

    private ClDevice(cl_device_id id) {
        this.id = id;
    }

    /** The devices of all platforms; none if there is no OpenCL. */
    public static List<ClDevice> all() {
        try {
            CL.setExceptionsEnabled(true);
            int[] count = new int[1];
            clGetPlatformIDs(0, null, count);
            cl_platform_id[] platforms = new cl_platform_id[count[0]];
            clGetPlatformIDs(platforms.length, platforms, null);
            return Arrays.stream(platforms).flatMap(ClDevice::onPlatform).toList();
        } catch (CLException | LinkageError | UnsupportedOperationException noDriver) {
            return List.of();
        }
    }

    private static Stream<ClDevice> onPlatform(cl_platform_id platform) {
        try {
            int[] count = new int[1];
            clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, null, count);
            cl_device_id[] ids = new cl_device_id[count[0]];
            clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, ids.length, ids, null);
            return Arrays.stream(ids).map(ClDevice::new);
        } catch (CLException driverWithoutHardware) {
            return Stream.empty();
        }
    }

    cl_device_id id() {
        return id;
    }

    public String name() {
        long[] length = new long[1];
        clGetDeviceInfo(id, CL_DEVICE_NAME, 0, null, length);
        byte[] text = new byte[(int) length[0]];
        clGetDeviceInfo(id, CL_DEVICE_NAME, text.length, Pointer.to(text), null);
        return new String(text, UTF_8).trim();
    }

    public boolean isGpu() {
        return (number(CL_DEVICE_TYPE) & CL_DEVICE_TYPE_GPU) != 0;
    }

    long largestBuffer() {
        return number(CL_DEVICE_MAX_MEM_ALLOC_SIZE);
    }

    long largestGroup() {
        return number(CL_DEVICE_MAX_WORK_GROUP_SIZE);
    }

    private long number(int property) {
        long[] value = new long[1];
        clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null);
        return value[0];
    }
}
