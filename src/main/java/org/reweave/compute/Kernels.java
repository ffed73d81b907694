package org.reweave.compute;

/**
 * The table of kernels for one device. Each call makes a kernel with a workspace of its own, which one thread at a time
 * may use until the table is closed.
 */
public interface Kernels extends AutoCloseable {
    /** The device, in words. */
    String description();

    /** The CPU threads, for the work around the kernels as well. */
    Workers workers();

    Splat splat();

    SteeredFilter steeredFilter();

    Blur blur();

    HarmonicFill harmonicFill();

    Pyramid pyramid();

    PatchFlow patchFlow();

    Warp warp();

    PatchScan patchScan();

    CoefficientIndex coefficientIndex();

    @Override
    void close();
}
