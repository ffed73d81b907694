package org.reweave.compute.device;

import java.util.function.Consumer;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Launcher;
import org.reweave.fault.Warnings;

/** A device for as long as it works. Its first failure, on any thread, sends all steps to the CPU for good. */
final class Failover implements ComputeDevice {
    private final Launcher launcher;
    private final Warnings warnings;
    private volatile boolean deviceRan;

    Failover(Launcher launcher, Warnings warnings) {
        this.launcher = launcher;
        this.warnings = warnings;
    }

    static String warningOf(DeviceException failure) {
        return failure.reason() + "; the CPU takes over";
    }

    /** What has run so far. */
    String describe(String device, String cpu) {
        if (!launcher.isLost()) {
            return device;
        }
        return deviceRan ? device + ", then " + cpu : cpu;
    }

    @Override
    public void run(Runnable plain, Consumer<Launcher> shaders) {
        if (launcher.isLost()) {
            plain.run();
        } else {
            launcher.submit(shaders);
            deviceRan = true;
        }
    }

    @Override
    public void attempt(Runnable work) {
        try {
            work.run();
        } catch (DeviceException e) {
            giveUp(e);
            work.run();
        }
    }

    private synchronized void giveUp(DeviceException failure) {
        if (!launcher.isLost()) {
            launcher.abandon();
            warnings.warn(warningOf(failure));
        }
    }
}
