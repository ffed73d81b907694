package org.reweave;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.image.Rect;
import org.reweave.media.Excerpt;
import org.reweave.media.input.CameraMode;
import org.reweave.media.input.Reading;
import org.reweave.pipeline.OutputPolicy;
import org.reweave.pipeline.Place;

/**
 * What all jobs share. A job is a builder: set it up on one thread, then {@link #run} it, as often as you like.
 *
 * @param <J> the kind of job, which each setter returns
 */
public abstract sealed class Job<J extends Job<J>> permits Selection, Transmission {
    private static final Duration NEVER = Duration.ofDays(36_500);

    private final List<Place> outputs = new ArrayList<>();
    private OutputPolicy.Existing existing = OutputPolicy.Existing.KEEP;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Listener listener = new Listener() {};
    private Optional<Path> reportFile = Optional.empty();

    private Duration timeout = Reading.USUAL_TIMEOUT;
    private Excerpt excerpt = Excerpt.WHOLE;
    private CameraMode camera = CameraMode.ANY;

    Job() {}

    /** Adds an output. It gets its name only when it is whole, so a failure leaves an earlier file as it was. */
    public final J output(Path path) {
        return output(Address.of(path));
    }

    /** Adds a file, a URL or standard output. A live source's files are written in place. */
    public final J output(Address address) {
        outputs.add(address.place());
        return self();
    }

    /** Leaves out the frames that start before a time. */
    public final J from(Duration time) {
        excerpt = new Excerpt(time.toNanos() / 1e9, excerpt.to());
        return self();
    }

    /** Leaves out the frames that start at a time or after it. */
    public final J to(Duration time) {
        excerpt = new Excerpt(excerpt.from(), time.toNanos() / 1e9);
        return self();
    }

    /** How long a live source may be silent before the job ends: 30 seconds by default, and for ever if zero. */
    public final J timeout(Duration silence) {
        if (silence.isNegative()) {
            throw new IllegalArgumentException("the timeout cannot be negative");
        }
        timeout = silence.isZero() || silence.compareTo(NEVER) > 0 ? NEVER : silence;
        return self();
    }

    /** Asks a camera for a size. */
    public final J cameraSize(int width, int height) {
        camera = new CameraMode(
                Optional.of(Rect.ofSize(
                        Checks.inRange(width, 1, 8192, "the camera's width"),
                        Checks.inRange(height, 1, 8192, "the camera's height"))),
                camera.rate());
        return self();
    }

    /** Asks a camera for so many frames a second. */
    public final J cameraRate(double rate) {
        if (!(rate > 0 && rate <= 1000)) {
            throw new IllegalArgumentException("the camera's rate must be above 0 and at most 1000");
        }
        camera = new CameraMode(camera.size(), OptionalDouble.of(rate));
        return self();
    }

    /** Lets outputs replace existing files. An input is never replaced. */
    public final J overwrite() {
        existing = OutputPolicy.Existing.REPLACE;
        return self();
    }

    /** The threads for decoding and for kernels; by default, one a core. The count never changes the frames. */
    public final J threads(int count) {
        threads = Checks.inRange(count, 1, 1024, "the number of threads");
        return self();
    }

    /** Who hears of progress and warnings. */
    public final J listener(Listener newListener) {
        listener = newListener;
        return self();
    }

    /** Also writes the {@link Report} to a file, as JSON. */
    public final J stats(Path file) {
        reportFile = Optional.of(file);
        return self();
    }

    /**
     * Does the job, and returns when every output is whole. With a live source, an interrupt of this thread is the way
     * to end it.
     *
     * @throws ReweaveException if it fails; only a live source's recordings are then left behind
     * @throws InterruptedException if an interrupt stops a job on a file; the message names the files that hold what
     *     was finished
     */
    public final Report run() throws ReweaveException, InterruptedException {
        return ReweaveException.translating(() -> {
            try (Run run = new Run(new OutputPolicy(existing), listener)) {
                Reading reading = new Reading(threads, timeout, excerpt, camera, run::warn);
                reportFile.ifPresent(run.policy()::check);
                run.prepare(() -> assemble(run, reading, List.copyOf(outputs)));
                return run.execute(reportFile);
            }
        });
    }

    /** Opens the job's inputs and outputs, and adds its stages. */
    abstract void assemble(Run run, Reading reading, List<Place> places);

    abstract J self();
}
