package org.reweave.job;

import java.time.Duration;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Rect;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.sparse.LaterSamples;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SampleStage;
import org.reweave.sparse.Share;
import org.reweave.sparse.temporal.Quality;
import org.reweave.sparse.temporal.TemporalFilter;

/** The kinds of work that devices are tried on. Each is a usual job at 1080p, without its decoding and encoding. */
public enum TrialTask {
    /** A logo of 300×120 pixels. */
    REMOVE,
    /** From 1% of the pixels. */
    RECEIVE;

    private static final Rect LOGO = new Rect(720, 68, 300, 120);
    private static final Share SHARE = Share.of(0.01);

    /** A device's failure is thrown. */
    double millisAFrame(Kernels kernels, Duration length) {
        TrialClock clock = new TrialClock(length);
        if (this == REMOVE) {
            remove(kernels, clock);
        } else {
            receive(kernels, clock);
        }
        return clock.millisAFrame();
    }

    private static void remove(Kernels kernels, TrialClock clock) {
        try (Run run = Run.unseen()) {
            Pipeline pipeline = run.startFrom(new TrialVideo(clock));
            FillWiring.addBoxRemoval(pipeline, LOGO, "balanced", kernels, run);
            pipeline.add(clock).run(frames -> {});
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Cancellation.check();
        }
    }

    private static void receive(Kernels kernels, TrialClock clock) {
        Slot slot = new Slot(TrialVideo.FORMAT);
        SamplePattern pattern = PatternKind.LATTICE.create(TrialVideo.FORMAT.bounds(), SHARE, 0);
        try (Source video = new TrialVideo(clock);
                Rebuilder filter =
                        new TemporalFilter(TrialVideo.FORMAT, SHARE, Quality.LIVE, LaterSamples.NONE, kernels)) {
            for (int number = 0; video.read(slot); number++) {
                Cancellation.check();
                SampleStage.sample(slot.frame(), pattern, number, slot.samples());
                filter.take(slot.samples());
                filter.draw(slot.frame());
                clock.tick();
            }
        }
    }
}
