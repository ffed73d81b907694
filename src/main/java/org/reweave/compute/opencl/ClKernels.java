package org.reweave.compute.opencl;

import org.reweave.compute.Blur;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Pyramid;
import org.reweave.compute.Splat;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Warp;
import org.reweave.compute.Workers;

/** Kernels on one OpenCL device. A shader is compiled when it is first run, so any call may fail. */
public final class ClKernels implements Kernels {
    private final ClContext context;
    private final Workers workers;

    public ClKernels(ClDevice device, int threads) {
        context = new ClContext(device);
        workers = new Workers(threads);
    }

    @Override
    public String description() {
        return "OpenCL, " + context.device().name();
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public Splat splat() {
        return new ClSplat(context.newQueue());
    }

    @Override
    public SteeredFilter steeredFilter() {
        return new ClSteeredFilter(context.newQueue());
    }

    @Override
    public Blur blur() {
        return new ClBlur(context.newQueue());
    }

    @Override
    public HarmonicFill harmonicFill() {
        return new ClHarmonicFill(context.newQueue());
    }

    @Override
    public Pyramid pyramid() {
        return new ClPyramid(context.newQueue());
    }

    @Override
    public PatchFlow patchFlow() {
        return new ClPatchFlow(context.newQueue());
    }

    @Override
    public Warp warp() {
        return new ClWarp(context.newQueue());
    }

    @Override
    public PatchScan patchScan() {
        return new ClPatchScan(context.newQueue());
    }

    @Override
    public CoefficientIndex coefficientIndex() {
        return new ClCoefficientIndex(context.newQueue());
    }

    @Override
    public void close() {
        workers.close();
        context.close();
    }
}
