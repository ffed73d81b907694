package org.reweave.compute.device;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Kernels;
import org.reweave.fault.Warnings;

/** Whether work still goes to a device. Its first failure, on any thread, sends all kernels to the CPU for good. */
final class Failover {
    private final Kernels device;
    private final Kernels cpu;
    private final Warnings warnings;
    private final AtomicBoolean failed = new AtomicBoolean();
    private volatile boolean deviceRan;

    Failover(Kernels device, Kernels cpu, Warnings warnings) {
        this.device = device;
        this.cpu = cpu;
        this.warnings = warnings;
    }

    static String warningOf(DeviceException failure) {
        return failure.reason() + "; the CPU takes over";
    }

    /** What has run so far. */
    String description() {
        if (!failed.get()) {
            return device.description();
        }
        return deviceRan ? device.description() + ", then " + cpu.description() : cpu.description();
    }

    <K> Kernel<K> kernel(Function<Kernels, K> kind) {
        return new Kernel<>(kind);
    }

    /** One kernel, on whichever side is in use. It is owned by one thread at a time. */
    final class Kernel<K> {
        private final Function<Kernels, K> kind;
        private Consumer<K> loading = stateless -> {};
        private @Nullable K onDevice;
        private @Nullable K onCpu;

        private Kernel(Function<Kernels, K> kind) {
            this.kind = kind;
        }

        /** A call that replaces the kernel's state, and so is repeated if the CPU takes over later. */
        void load(Consumer<K> call) {
            loading = superseded -> {};
            run(call);
            loading = call;
        }

        void run(Consumer<K> call) {
            get(kernel -> {
                call.accept(kernel);
                return kernel;
            });
        }

        <R> R get(Function<K, R> call) {
            if (!failed.get()) {
                try {
                    if (onDevice == null) {
                        onDevice = kind.apply(device);
                    }
                    R result = call.apply(onDevice);
                    deviceRan = true;
                    return result;
                } catch (DeviceException e) {
                    if (failed.compareAndSet(false, true)) {
                        warnings.warn(warningOf(e));
                    }
                }
            }
            if (onCpu == null) {
                onCpu = kind.apply(cpu);
                loading.accept(onCpu);
            }
            return call.apply(onCpu);
        }
    }
}
