package org.reweave.compute.device;

import org.reweave.compute.Blur;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Pyramid;
import org.reweave.compute.Spectrum;
import org.reweave.compute.Splat;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Warp;
import org.reweave.compute.Workers;
import org.reweave.fault.Warnings;
import org.reweave.image.Rect;

/** A device's kernels for as long as it works, and then the CPU's. It owns both tables. */
final class FailoverKernels implements Kernels {
    private final Kernels device;
    private final Kernels cpu;
    private final Failover failover;

    FailoverKernels(Kernels device, Kernels cpu, Warnings warnings) {
        this.device = device;
        this.cpu = cpu;
        failover = new Failover(device, cpu, warnings);
    }

    @Override
    public String description() {
        return failover.description();
    }

    @Override
    public Workers workers() {
        return cpu.workers();
    }

    @Override
    public Splat splat() {
        Failover.Kernel<Splat> kernel = failover.kernel(Kernels::splat);
        return (points, window, into) -> kernel.run(splat -> splat.average(points, window, into));
    }

    @Override
    public SteeredFilter steeredFilter() {
        Failover.Kernel<SteeredFilter> kernel = failover.kernel(Kernels::steeredFilter);
        return (weights, sums, windows, into) -> kernel.run(filter -> filter.apply(weights, sums, windows, into));
    }

    @Override
    public Blur blur() {
        Failover.Kernel<Blur> kernel = failover.kernel(Kernels::blur);
        return (plane, taps, into) -> kernel.run(blur -> blur.apply(plane, taps, into));
    }

    @Override
    public HarmonicFill harmonicFill() {
        Failover.Kernel<HarmonicFill> kernel = failover.kernel(Kernels::harmonicFill);
        return (unknown, planes) -> kernel.run(harmonicFill -> harmonicFill.fill(unknown, planes));
    }

    @Override
    public Pyramid pyramid() {
        Failover.Kernel<Pyramid> kernel = failover.kernel(Kernels::pyramid);
        return (fine, into) -> kernel.run(pyramid -> pyramid.halve(fine, into));
    }

    @Override
    public PatchFlow patchFlow() {
        Failover.Kernel<PatchFlow> kernel = failover.kernel(Kernels::patchFlow);
        return (from, to, guessU, guessV, into) ->
                kernel.run(patchFlow -> patchFlow.match(from, to, guessU, guessV, into));
    }

    @Override
    public Warp warp() {
        Failover.Kernel<Warp> kernel = failover.kernel(Kernels::warp);
        return (source, filter, points) -> kernel.run(warp -> warp.sample(source, filter, points));
    }

    @Override
    public PatchScan patchScan() {
        Failover.Kernel<PatchScan> kernel = failover.kernel(Kernels::patchScan);
        return new PatchScan() {
            @Override
            public void load(Exemplars exemplars) {
                kernel.load(scan -> scan.load(exemplars));
            }

            @Override
            public int nearest(PatchQuery query, Rect window) {
                return kernel.get(scan -> scan.nearest(query, window));
            }
        };
    }

    @Override
    public CoefficientIndex coefficientIndex() {
        Failover.Kernel<CoefficientIndex> kernel = failover.kernel(Kernels::coefficientIndex);
        return new CoefficientIndex() {
            @Override
            public void load(Exemplars exemplars, Dct transform) {
                kernel.load(index -> index.load(exemplars, transform));
            }

            @Override
            public int[] best(Spectrum query, int count) {
                return kernel.get(index -> index.best(query, count));
            }
        };
    }

    @Override
    public void close() {
        // First the workers, which may be using the device's memory.
        cpu.close();
        device.close();
    }
}
