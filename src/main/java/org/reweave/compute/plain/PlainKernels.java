package org.reweave.compute.plain;

import org.reweave.compute.Blur;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Pyramid;
import org.reweave.compute.RunBlend;
import org.reweave.compute.Splat;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Warp;
import org.reweave.compute.Workers;

/** Kernels in ordinary Java. The vector table overrides those that it has. */
public class PlainKernels implements Kernels {
    private final Workers workers;

    public PlainKernels(int threads) {
        workers = new Workers(threads);
    }

    @Override
    public String description() {
        return "CPU, plain Java";
    }

    @Override
    public final Workers workers() {
        return workers;
    }

    @Override
    public final ComputeDevice device() {
        return ComputeDevice.CPU;
    }

    @Override
    public Splat splat() {
        return new PlainSplat();
    }

    @Override
    public SteeredFilter steeredFilter() {
        return new PlainSteeredFilter(workers);
    }

    @Override
    public Blur blur() {
        return new PlainBlur(workers);
    }

    @Override
    public HarmonicFill harmonicFill() {
        return new PlainHarmonicFill();
    }

    @Override
    public Pyramid pyramid() {
        return new PlainPyramid();
    }

    @Override
    public PatchFlow patchFlow() {
        return new PlainPatchFlow(new PatchSums());
    }

    @Override
    public RunBlend runBlend() {
        return new PlainRunBlend();
    }

    @Override
    public Warp warp() {
        return new PlainWarp();
    }

    @Override
    public PatchScan patchScan() {
        return new PlainPatchScan();
    }

    @Override
    public CoefficientIndex coefficientIndex() {
        return new PlainCoefficientIndex();
    }

    @Override
    public final void close() {
        workers.close();
    }
}
