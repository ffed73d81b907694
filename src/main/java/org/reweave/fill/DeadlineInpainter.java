package org.reweave.fill;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Background;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** Inpaints on a thread of its own. What misses its frame's deadline goes on, and is handed to a later frame. */
final class DeadlineInpainter implements SpatialInpainter {
    /** It serves for slivers. Anything larger takes so long that it is better used a frame later. */
    private static final long DEADLINE_MILLIS = 3;

    /** A late result is used if it covers this share of the unseen pixels. */
    private static final double LEAST_COVER = 0.7;

    /** In levels. A late result whose boundary has changed by more belongs to another scene. */
    private static final double MOST_BOUNDARY_CHANGE = 20;

    /** In pixels: just clear of the hole's own edge. */
    private static final int BOUNDARY_DISTANCE = 2;

    private final SpatialInpainter inpainter;
    private final Frame copy;
    private final Mask asked = new Mask();
    private final Mask shared = new Mask();
    private final Picture window;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> Background.thread("inpainting", work));
    private Optional<Future<Boolean>> late = Optional.empty();

    /** The format is that of the pictures that it will be given. */
    DeadlineInpainter(SpatialInpainter inpainter, VideoFormat format) {
        this.inpainter = inpainter;
        copy = new Frame(format);
        window = new Picture(format.layout(), format.colour());
    }

    @Override
    public boolean hasCaughtUp() {
        return late.filter(Future::isDone).isPresent();
    }

    @Override
    public boolean inpaint(Frame picture, Mask unseen, Rect scene) {
        if (late.isPresent() && !awaitResult(0)) {
            return false;
        }
        if (asked.size() == 0 || !stillFits(picture, unseen)) {
            copy.copyFrom(picture);
            asked.copyFrom(unseen);
            late = Optional.of(thread.submit(() -> inpainter.inpaint(copy, asked, scene)));
            if (!awaitResult(DEADLINE_MILLIS)) {
                return false;
            }
        }
        Rect part = asked.extent().aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(asked.bounds());
        window.read(copy, part).write(picture, part, shared.crop(asked.retain(unseen), part));
        asked.reset(0, 0);
        return true;
    }

    @Override
    public void forget() {
        if (hasCaughtUp() && awaitResult(0)) {
            asked.reset(0, 0);
        }
    }

    private boolean awaitResult(long millis) {
        try {
            late.orElseThrow().get(millis, TimeUnit.MILLISECONDS);
            late = Optional.empty();
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw Background.unchecked(e.getCause());
        }
    }

    private boolean stillFits(Frame picture, Mask unseen) {
        if (shared.copyFrom(asked).retain(unseen).count() < LEAST_COVER * unseen.count()) {
            return false;
        }
        double[] sums = new double[2];
        Morphology.growSquare(asked, BOUNDARY_DISTANCE)
                .retain(shared.copyFrom(asked).add(unseen).invert())
                .forEachRun((y, from, to) -> {
                    sums[0] += Math.abs(
                            picture.plane(0).getWorking(from, y) - copy.plane(0).getWorking(from, y));
                    sums[1]++;
                });
        return sums[0] <= MOST_BOUNDARY_CHANGE * sums[1];
    }

    /** Waits for the thread, since the kernels that it uses are closed next. */
    @Override
    public void close() {
        thread.shutdownNow();
        Workers.outwait(thread);
    }
}
