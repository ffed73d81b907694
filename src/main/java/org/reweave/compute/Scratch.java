package org.reweave.compute;

import org.jspecify.annotations.Nullable;

/** Device memory that only shaders use. It is allocated when one first does. */
public final class Scratch implements Launcher.Argument {
    private long bytes;
    private @Nullable Allocation allocation;

    private record Allocation(Launcher launcher, Driver.Buffer buffer) {}

    /** Sizes it for so many ints or floats. What it held at another size may be lost. */
    public Scratch words(long count) {
        return bytes(count * Integer.BYTES);
    }

    public Scratch bytes(long count) {
        bytes = count;
        return this;
    }

    boolean isOn(Launcher launcher) {
        return allocation != null && allocation.launcher.equals(launcher);
    }

    @Override
    public Driver.Buffer on(Launcher launcher) {
        if (allocation == null || !isOn(launcher)) {
            allocation = new Allocation(launcher, launcher.driver().newBuffer());
        }
        allocation.buffer.reserve(bytes);
        return allocation.buffer;
    }
}
