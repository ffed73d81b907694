package org.reweave.compute.device;

import java.util.Optional;
import org.reweave.compute.Blur;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Driver;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Launcher;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Pyramid;
import org.reweave.compute.RunBlend;
import org.reweave.compute.Splat;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Warp;
import org.reweave.compute.Workers;
import org.reweave.fault.Warnings;

/** A device beside the CPU's table. It owns both. */
final class DeviceKernels implements Kernels {
    private final Driver driver;
    private final Kernels cpu;
    private final ComputeDevice device;

    /** Without warnings, the device's failure is the job's. */
    DeviceKernels(Driver driver, Kernels cpu, Optional<Warnings> failingOver) {
        this.driver = driver;
        this.cpu = cpu;
        Launcher launcher = new Launcher(driver);
        device = failingOver
                .<ComputeDevice>map(warnings -> new Failover(launcher, warnings))
                .orElse((plain, shaders) -> launcher.submit(shaders));
    }

    @Override
    public String description() {
        String own = "OpenCL, " + driver.name();
        return device instanceof Failover failover ? failover.describe(own, cpu.description()) : own;
    }

    @Override
    public ComputeDevice device() {
        return device;
    }

    @Override
    public Splat splat() {
        return new DeviceSplat(device, cpu.splat());
    }

    @Override
    public PatchScan patchScan() {
        return new DevicePatchScan(device, cpu.patchScan());
    }

    @Override
    public Workers workers() {
        return cpu.workers();
    }

    @Override
    public SteeredFilter steeredFilter() {
        return cpu.steeredFilter();
    }

    @Override
    public Blur blur() {
        return cpu.blur();
    }

    @Override
    public HarmonicFill harmonicFill() {
        return cpu.harmonicFill();
    }

    @Override
    public Pyramid pyramid() {
        return cpu.pyramid();
    }

    @Override
    public PatchFlow patchFlow() {
        return cpu.patchFlow();
    }

    @Override
    public RunBlend runBlend() {
        return cpu.runBlend();
    }

    @Override
    public Warp warp() {
        return cpu.warp();
    }

    @Override
    public CoefficientIndex coefficientIndex() {
        return cpu.coefficientIndex();
    }

    @Override
    public void close() {
        // First the workers, which may be using the device's memory.
        cpu.close();
        driver.close();
    }
}
