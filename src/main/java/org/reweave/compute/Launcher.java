package org.reweave.compute;

import java.util.function.Consumer;
import java.util.stream.Stream;

/** Queues shaders on a device, after sending it whatever they need and it lacks. Any thread may use it. */
public final class Launcher {
    private final Driver driver;
    private volatile boolean lost;

    public Launcher(Driver driver) {
        this.driver = driver;
    }

    /** Device memory as a shader's argument. */
    @FunctionalInterface
    public interface Argument {
        Driver.Buffer on(Launcher launcher);
    }

    /** Arguments are {@link Argument}s, ints, floats, arrays of those for vectors, and {@link Extent}s. */
    public void launch(Shader shader, String function, WorkRange range, Object... arguments) {
        driver.prepare(shader);
        synchronized (this) {
            driver.launch(
                    shader,
                    function,
                    range,
                    Stream.of(arguments)
                            .map(each -> each instanceof Argument memory ? memory.on(this) : each)
                            .toList());
        }
    }

    /** Queues a step's launches, and has the device begin them. */
    public void submit(Consumer<Launcher> step) {
        step.accept(this);
        flush();
    }

    public void flush() {
        driver.flush();
    }

    /** How many groups give each of so many items a work item. */
    public int groupsFor(int items) {
        return (items + driver.groupSize() - 1) / driver.groupSize();
    }

    Driver driver() {
        return driver;
    }

    /** After a failure, nothing that the device holds can be trusted. */
    public void abandon() {
        lost = true;
    }

    public boolean isLost() {
        return lost;
    }
}
