package org.reweave.edit.preview;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.reweave.image.PackedMask;
import org.reweave.job.JobEvents;
import org.reweave.job.ProjectJobs;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;
import org.reweave.project.Fingerprint;
import org.reweave.project.Project;

/** One run of the export's pipeline into a cache, from a frame on. It waits at a limit, which can be moved. */
final class RenderRun {
    /** The frames that a run which starts within a hole's life is given to find its feet. */
    static final int RUN_UP = 24;

    private final ResultCache cache;
    private final VideoIndex index;
    private final int start;
    private final Runnable wake;
    private volatile int next;
    private volatile double pictureShare;
    private int limit;

    RenderRun(ResultCache cache, VideoIndex index, int start, Runnable wake) {
        this.cache = cache;
        this.index = index;
        this.start = start;
        this.wake = wake;
        next = start;
    }

    void run(ProjectJobs jobs) throws InterruptedException {
        Recipe recipe = cache.recipe();
        Project project = new Project(
                Optional.of(index.file()), Fingerprint.ofSize(index.format()), recipe.items(), recipe.shape());
        JobEvents events = new JobEvents() {
            @Override
            public void pictureProgress(double share) {
                pictureShare = share;
            }
        };
        Trim trim = start == 0 ? Trim.NONE : Trim.from(index.secondsOf(start));
        jobs.preview(project, trim, recipe.countsFromStart() ? 0 : start, this::keep, events);
        passOver(index.count());
    }

    private void keep(Slot slot) {
        int frame = index.frameAt(slot.frame().seconds());
        passOver(frame);
        if (isKept(frame)) {
            cache.put(frame, Patch.between(slot.get(Comparison.BEFORE), slot.frame(), slot.hole(), fidelityOf(frame)));
        }
        next = frame + 1;
        wake.run();
    }

    /** Waits until a frame is within the limit. Those before it that never came are damaged, and are not waited for. */
    private synchronized void passOver(int frame) {
        for (; next < frame; next++) {
            awaitLimit(next);
            if (isKept(next)) {
                cache.put(next, new Patch(fidelityOf(next), PackedMask.EMPTY, List.of()));
            }
        }
        awaitLimit(frame);
    }

    private synchronized void awaitLimit(int frame) {
        try {
            while (frame > limit && frame < index.count()) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        }
    }

    private boolean isKept(int frame) {
        return cache.recipe().changes(frame) && fidelityOf(frame) != Fidelity.QUICK;
    }

    synchronized void setLimit(int lastFrame) {
        limit = lastFrame;
        notifyAll();
    }

    /** What this run gives for a frame. */
    Fidelity fidelityOf(int frame) {
        if (start <= cache.recipe().exactStartFor(frame)) {
            return Fidelity.EXACT;
        }
        return frame >= start + RUN_UP && !cache.recipe().tracksAsItRuns() ? Fidelity.CLOSE : Fidelity.QUICK;
    }

    int next() {
        return next;
    }

    /** The share of the way to a frame that it has come. */
    double shareOfWayTo(int frame) {
        return index.isStill() ? pictureShare : Math.min(1, (next - start) / (frame + 1.0 - start));
    }
}
