package org.reweave.compute;

/**
 * The table of kernels for one device. Kernels take the host's arrays, and all but the splat and the patch scan run on
 * its CPU: a trip to a device and back would take longer. Each call makes a kernel with a workspace of its own, which
 * one thread at a time may use until the table is closed.
 */
public interface Kernels extends AutoCloseable {
    /** The device, in words. */
    String description();

    /** The CPU threads, for the work around the kernels as well. */
    Workers workers();

    /** For the steps that have shaders. */
    ComputeDevice device();

    Splat splat();

    SteeredFilter steeredFilter();

    Blur blur();

    HarmonicFill harmonicFill();

    Pyramid pyramid();

    PatchFlow patchFlow();

    Warp warp();

    RunBlend runBlend();

    PatchScan patchScan();

    CoefficientIndex coefficientIndex();

    @Override
    void close();
}
