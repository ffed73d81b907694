package org.reweave.compute;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Steers round two faults in Oclgrind 21.10's check of uninitialised values. It crashes on any thread but the one that
 * opened the driver, and a write to a part of a buffer makes it forget the rest. It also names each launch.
 */
final class OclgrindDriver implements Driver {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Driver real =
            CompletableFuture.supplyAsync(WatchedDriver::sound, thread).join();

    private void call(Runnable action) {
        CompletableFuture.runAsync(action, thread).join();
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
        return new WholeBuffer();
    }

    private final class WholeBuffer implements Buffer {
        private final Buffer own = real.newBuffer();
        private byte[] written = new byte[0];

        @Override
        public void reserve(long bytes) {
            if (bytes != written.length) {
                written = new byte[(int) bytes];
            }
            call(() -> own.reserve(bytes));
        }

        /** What the host never wrote is black, which the comparison with the CPU would show. */
        @Override
        public void write(Rows rows, Consumer<ByteBuffer> writer) {
            ByteBuffer staged =
                    ByteBuffer.allocate(rows.length() * rows.count()).order(ByteOrder.nativeOrder());
            writer.accept(staged);
            for (int row = 0; row < rows.count(); row++) {
                staged.get(row * rows.length(), written, rows.start() + row * rows.stride(), rows.length());
            }
            call(() -> own.write(new Rows(0, written.length, written.length, 1), into -> into.put(written)));
        }
    }

    @Override
    public void prepare(Shader shader) {
        call(() -> real.prepare(shader));
    }

    @Override
    public void flush() {
        call(real::flush);
    }

    @Override
    public void launch(Shader shader, String function, WorkRange range, List<Object> arguments) {
        System.out.println("launched " + function);
        List<Object> own = arguments.stream()
                .map(each -> each instanceof WholeBuffer buffer ? buffer.own : each)
                .toList();
        call(() -> real.launch(shader, function, range, own));
    }

    @Override
    public void read(List<Part> parts, Consumer<ByteBuffer> reader) {
        List<Part> own = parts.stream()
                .map(part -> new Part(((WholeBuffer) part.buffer()).own, part.bytes()))
                .toList();
        call(() -> real.read(own, reader));
    }

    @Override
    public void close() {
        call(real::close);
        thread.shutdown();
    }
}
