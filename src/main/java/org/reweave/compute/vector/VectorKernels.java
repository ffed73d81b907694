package org.reweave.compute.vector;

import org.reweave.compute.Blur;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.PatchScan;
import org.reweave.compute.RunBlend;
import org.reweave.compute.Splat;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Warp;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.compute.plain.PlainPatchFlow;

/** Kernels on the Vector API. Loaded by name, since this class cannot load without the incubator module. */
public final class VectorKernels extends PlainKernels {
    public VectorKernels(int threads) {
        super(threads);
    }

    @Override
    public String description() {
        return "CPU, " + Lanes.FLOATS.vectorBitSize() + "-bit vectors";
    }

    @Override
    public Splat splat() {
        return new VectorSplat(workers());
    }

    @Override
    public SteeredFilter steeredFilter() {
        return new VectorSteeredFilter(workers());
    }

    @Override
    public Blur blur() {
        return new VectorBlur(workers());
    }

    @Override
    public HarmonicFill harmonicFill() {
        return new VectorHarmonicFill();
    }

    /** A CPU whose vectors are narrower than a patch would emulate them, which is slower than plain code. */
    @Override
    public PatchFlow patchFlow() {
        return VectorPatchSums.suitsThisCpu() ? new PlainPatchFlow(new VectorPatchSums()) : super.patchFlow();
    }

    @Override
    public RunBlend runBlend() {
        return new VectorRunBlend();
    }

    @Override
    public Warp warp() {
        return new VectorWarp();
    }

    @Override
    public PatchScan patchScan() {
        return new VectorPatchScan(workers());
    }

    @Override
    public CoefficientIndex coefficientIndex() {
        return new VectorCoefficientIndex(workers());
    }
}
