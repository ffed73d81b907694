package org.reweave.media;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.Pointer;

/**
 * Bounds the time that this thread's calls to FFmpeg may wait on a network. FFmpeg asks a callback whether to give up,
 * and the bindings allow only a few of those, so one serves all threads.
 */
public final class IoTimeout {
    private static final ThreadLocal<BooleanSupplier> EXHAUSTED = ThreadLocal.withInitial(() -> () -> false);

    private static final AVIOInterruptCB.Callback_Pointer CALLBACK = new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer unused) {
            return isExhausted() ? 1 : 0;
        }
    }.retainReference();

    private static final AVIOInterruptCB INTERRUPT =
            new AVIOInterruptCB().callback(CALLBACK).opaque(null);

    private IoTimeout() {}

    /** For a connection or a context to copy. */
    public static AVIOInterruptCB callback() {
        return INTERRUPT;
    }

    /** From now on, calls give up after a time, on an interrupt, or once something else says so. */
    public static void allow(Duration time, BooleanSupplier stopped) {
        long start = System.nanoTime();
        EXHAUSTED.set(() -> System.nanoTime() - start > time.toNanos() || stopped.getAsBoolean());
    }

    public static boolean isExhausted() {
        return Thread.currentThread().isInterrupted() || EXHAUSTED.get().getAsBoolean();
    }
}
