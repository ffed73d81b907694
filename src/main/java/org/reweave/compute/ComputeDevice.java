package org.reweave.compute;

import java.util.function.Consumer;

/**
 * Where steps on {@link Resident} data run. A step comes in two forms, and the device takes the one that it can run.
 * Any thread may use it.
 */
public interface ComputeDevice {
    ComputeDevice CPU = (plain, shaders) -> plain.run();

    /** The plain form is the definition. The shaders are only queued. A call must lie within an {@link #attempt}. */
    void run(Runnable plain, Consumer<Launcher> shaders);

    /**
     * Does work that may be begun anew on the CPU if the device fails, and takes all that it held with it. So the work
     * must start from what the host has, or {@link Resident#recover} it.
     */
    default void attempt(Runnable work) {
        work.run();
    }

    /** One step that leaves nothing on the device that it cannot make again. */
    default void runAlone(Runnable plain, Consumer<Launcher> shaders) {
        attempt(() -> run(plain, shaders));
    }
}
