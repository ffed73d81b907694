package org.reweave.mask.find;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Background;
import org.reweave.image.Frame;

/** Works on copies of frames beside the ring. One thread offers them. */
final class SideWorker implements AutoCloseable {
    private final DetectionMode pace;
    private final ExecutorService thread;
    private Future<?> last = CompletableFuture.completedFuture(true);
    private @Nullable Frame copy;

    SideWorker(String name, DetectionMode pace) {
        this.pace = pace;
        thread = Executors.newSingleThreadExecutor(work -> Background.thread(name, work));
    }

    /**
     * A live frame that comes while the work on another goes on is passed over. A failure is thrown by a later call.
     */
    void offer(Frame frame, Consumer<Frame> work) {
        if (pace == DetectionMode.EVERY_FRAME) {
            work.accept(frame);
        } else if (last.isDone()) {
            Background.await(last);
            Frame own = copy == null ? new Frame(frame.format()) : copy;
            copy = own;
            own.copyFrom(frame);
            last = thread.submit(() -> work.accept(own));
        }
    }

    /** Waits for the work that was begun. */
    void drain() {
        Background.await(last);
    }

    @Override
    public void close() {
        thread.shutdownNow();
        Workers.outwait(thread);
    }
}
