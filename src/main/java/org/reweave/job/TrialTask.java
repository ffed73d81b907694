package org.reweave.job;

import java.time.Duration;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Rect;
import org.reweave.pipeline.Pipeline;
import org.reweave.sparse.LaterSamples;
import org.reweave.sparse.PatternKind;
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
    /** The part of it that earlier frames have shown. */
    private static final Rect SEEN_BEFORE = new Rect(LOGO.x(), LOGO.y(), 12, LOGO.height());

    private static final Share SHARE = Share.of(0.01);

    /** Takes over the kernels. A device's failure is thrown. */
    double millisAFrame(Kernels kernels, Duration length) {
        TrialClock clock = new TrialClock(length);
        TrialVideo video = new TrialVideo(clock);
        TrialCheck check = new TrialCheck(video, SEEN_BEFORE);
        String device = kernels.description();
        Run run = Run.unseen();
        run.closeLast(kernels::close);
        Pipeline pipeline = run.startFrom(video);
        try (run) {
            if (this == REMOVE) {
                FillWiring.addBoxRemoval(pipeline, LOGO, "balanced", kernels, run);
            } else {
                addRebuilding(pipeline, kernels);
            }
            pipeline.add(check).add(clock).run(frames -> {});
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (pipeline.hasStuckStage()) {
            throw new DeviceException(device + " does not respond", null);
        }
        Cancellation.check();
        if (!check.isPassed()) {
            throw new DeviceException(device + " gives wrong pictures", null);
        }
        return clock.millisAFrame();
    }

    private static void addRebuilding(Pipeline pipeline, Kernels kernels) {
        pipeline.add(new SampleStage(PatternKind.LATTICE.create(TrialVideo.FORMAT.bounds(), SHARE, 0)));
        new TemporalFilter(TrialVideo.FORMAT, SHARE, Quality.LIVE, LaterSamples.NONE, kernels)
                .stages()
                .forEach(pipeline::add);
    }
}
