package org.reweave.edit.preview;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.concurrent.LatestWork;
import org.reweave.edit.task.Messages;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.job.QuickRemoval;
import org.reweave.media.input.FrameSeeker;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Slot;

/** Gets the frame that is wanted ready for the screen, on a thread of its own. A newer wish replaces an older one. */
public final class FrameViewer implements AutoCloseable {
    private final VideoIndex index;
    private final FrameSeeker seeker;
    private final Kernels kernels = new PlainKernels(1);
    private final LatestWork work;

    /** Each holds an input as {@link Comparison#BEFORE}, and its result. The screen's side reads one meanwhile. */
    private Slot front;

    private Slot back;
    private @Nullable Shown shown;
    private @Nullable Wish wish;
    private @Nullable Quick quick;
    private final Slot decoded;
    private int decodedNumber = -1;

    /** Its frames are valid during the call that it is given to. */
    public record Shown(
            int number, Recipe recipe, Fidelity fidelity, Frame input, Frame result, PackedMask hole, long serial) {}

    private record Wish(int frame, ResultCache cache, Fidelity fidelity) {}

    private record Quick(Recipe recipe, QuickRemoval removal) {}

    public FrameViewer(VideoIndex index, int threads, Messages messages, Runnable wake) {
        this.index = index;
        // Frames wait for those that they are predicted from, so one more thread than cores keeps the cores busy.
        seeker = index.open(threads + 1);
        work = new LatestWork("view", messages::fail, wake);
        decoded = new Slot(index.format());
        front = new Slot(index.format());
        back = new Slot(index.format());
    }

    /** Cheap if nothing has changed. */
    public void want(int frame, ResultCache cache) {
        Wish newest = new Wish(frame, cache, cache.fidelityOf(frame));
        if (!newest.equals(wish)) {
            wish = newest;
            work.submit(() -> show(newest));
        }
    }

    /** Whether the last wish has been met, or has failed. */
    public boolean isIdle() {
        return work.isIdle();
    }

    private void show(Wish wanted) {
        if (wanted.frame != decodedNumber) {
            decodedNumber = -1;
            seeker.read(wanted.frame, decoded);
            decodedNumber = wanted.frame;
        }
        back.get(Comparison.BEFORE).copyFrom(decoded.frame());
        back.frame().copyFrom(decoded.frame());
        Optional<Patch> patch = wanted.cache.at(wanted.frame);
        Recipe recipe = wanted.cache.recipe();
        if (patch.isPresent()) {
            patch.get().applyTo(back.frame());
            publish(wanted, patch.get().fidelity(), patch.get().hole());
        } else if (recipe.changes(wanted.frame)) {
            quickFor(recipe).apply(back);
            publish(wanted, Fidelity.QUICK, PackedMask.of(back.hole()));
        } else {
            publish(wanted, Fidelity.EXACT, PackedMask.EMPTY);
        }
    }

    private QuickRemoval quickFor(Recipe recipe) {
        if (quick == null || !quick.recipe.equals(recipe)) {
            quick = new Quick(recipe, new QuickRemoval(recipe.items(), recipe.shape(), index.format(), kernels));
        }
        return quick.removal;
    }

    private synchronized void publish(Wish wanted, Fidelity fidelity, PackedMask hole) {
        Slot older = front;
        front = back;
        back = older;
        shown = new Shown(
                wanted.frame,
                wanted.cache.recipe(),
                fidelity,
                front.get(Comparison.BEFORE),
                front.frame(),
                hole,
                shown == null ? 0 : shown.serial + 1);
    }

    /** Reads the newest frame, if there has been one. Each has a higher serial than the one before. */
    public synchronized <T> Optional<T> read(Function<Shown, T> reader) {
        return Optional.ofNullable(shown).map(reader);
    }

    @Override
    public void close() {
        work.close();
        seeker.close();
        kernels.close();
    }
}
