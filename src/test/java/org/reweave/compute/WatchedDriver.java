package org.reweave.compute;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.io.Cache;
import org.reweave.testing.Needs;

/** The first OpenCL device. It counts what it is asked, and can be lost at a chosen moment, which PoCL cannot. */
public final class WatchedDriver implements Driver {
    private final Driver real = ClDevice.all().get(0).open(Cache.ofUser());
    private final int failing;
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger launches = new AtomicInteger();
    private final AtomicInteger reads = new AtomicInteger();
    private final AtomicLong bytesUp = new AtomicLong();
    private final AtomicLong bytesDown = new AtomicLong();

    private String skipped = "";
    private Runnable beforeLaunch = () -> {};
    private volatile boolean closed;

    private WatchedDriver(int failing) {
        this.failing = failing;
    }

    public static WatchedDriver sound() {
        return failingAt(Integer.MAX_VALUE);
    }

    /** Launches, reads and writes are counted from 1. That one and all later ones fail. */
    public static WatchedDriver failingAt(int call) {
        Needs.openCl();
        return new WatchedDriver(call);
    }

    /** Leaves a kernel out, and says nothing, as a faulty driver might. */
    public static WatchedDriver skipping(String function) {
        WatchedDriver driver = sound();
        driver.skipped = function;
        return driver;
    }

    /** Runs an action before each launch. */
    public static WatchedDriver delayedBy(Runnable action) {
        WatchedDriver driver = sound();
        driver.beforeLaunch = action;
        return driver;
    }

    public boolean isClosed() {
        return closed;
    }

    public int calls() {
        return calls.get();
    }

    public int launches() {
        return launches.get();
    }

    public int reads() {
        return reads.get();
    }

    public long bytesUp() {
        return bytesUp.get();
    }

    public long bytesDown() {
        return bytesDown.get();
    }

    private void call() {
        if (calls.incrementAndGet() >= failing) {
            throw new DeviceException("the device is lost", null);
        }
    }

    @Override
    public String name() {
        return real.name();
    }

    @Override
    public int groupSize() {
        return real.groupSize();
    }

    @Override
    public Buffer newBuffer() {
        return new WatchedBuffer();
    }

    private final class WatchedBuffer implements Buffer {
        private final Buffer own = real.newBuffer();

        @Override
        public void reserve(long bytes) {
            own.reserve(bytes);
        }

        @Override
        public void write(Rows rows, Consumer<ByteBuffer> writer) {
            call();
            bytesUp.addAndGet((long) rows.length() * rows.count());
            own.write(rows, writer);
        }
    }

    @Override
    public void prepare(Shader shader) {
        real.prepare(shader);
    }

    @Override
    public void flush() {
        real.flush();
    }

    @Override
    public void launch(Shader shader, String function, WorkRange range, List<Object> arguments) {
        beforeLaunch.run();
        call();
        launches.incrementAndGet();
        if (function.equals(skipped)) {
            return;
        }
        real.launch(
                shader,
                function,
                range,
                arguments.stream()
                        .map(each -> each instanceof WatchedBuffer buffer ? buffer.own : each)
                        .toList());
    }

    @Override
    public void read(List<Part> parts, Consumer<ByteBuffer> reader) {
        call();
        reads.incrementAndGet();
        parts.forEach(part -> bytesDown.addAndGet(part.bytes()));
        real.read(
                parts.stream()
                        .map(part -> new Part(((WatchedBuffer) part.buffer()).own, part.bytes()))
                        .toList(),
                reader);
    }

    @Override
    public void close() {
        closed = true;
        real.close();
    }
}
