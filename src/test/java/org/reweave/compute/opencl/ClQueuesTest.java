package org.reweave.compute.opencl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.reweave.compute.DeviceException;
import org.reweave.testing.Needs;

@Timeout(60)
class ClQueuesTest {
    /** The command is accepted, and fails later, with the event that it waits for. */
    @Test
    @SuppressWarnings("deprecation")
    void shouldGiveNoResultAfterACommandThatFailedWhileItRan() {
        Needs.openCl();
        ClDevice device = ClDevice.all().get(0);
        cl_context context = CL.clCreateContext(null, 1, new cl_device_id[] {device.id()}, null, null, null);
        cl_command_queue other = CL.clCreateCommandQueue(context, device.id(), 0, null);
        ClMemory memory = new ClMemory(device, context);
        ClQueues queues = new ClQueues(device, context, memory);
        ClBuffer buffer = memory.newBuffer(this);
        memory.reserve(buffer, 4);
        cl_event earlier = CL.clCreateUserEvent(context, null);
        buffer.usedBy(other, earlier);
        queues.reserveResult(4);
        queues.addToResult(buffer, 4, 0);
        CL.clSetUserEventStatus(earlier, CL.CL_OUT_OF_RESOURCES);

        assertThatThrownBy(() -> queues.readResult(4, bytes -> fail("a result was given")))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("cannot run a kernel");

        queues.release();
        memory.release();
        CL.clReleaseEvent(earlier);
        CL.clReleaseCommandQueue(other);
        CL.clReleaseContext(context);
    }
}
