package org.reweave;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.fault.Dialect;
import org.reweave.image.Rect;
import org.reweave.image.TimeMark;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.job.Checks;
import org.reweave.job.InputSpec;
import org.reweave.job.JobBuilder;
import org.reweave.job.JobEvents;
import org.reweave.job.JobSpec;
import org.reweave.job.Run;
import org.reweave.job.TimeSyntax;
import org.reweave.media.capture.CameraRequest;
import org.reweave.media.input.InputOptions;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.tls.Tls;
import org.reweave.pipeline.Trim;

/**
 * What all jobs share. A job is a builder: set it up on one thread, then {@link #run} it, as often as you like.
 *
 * @param <J> the kind of job, which each setter returns
 */
public abstract sealed class Job<J extends Job<J>> extends JobBuilder permits Selection, Transmission {
    private static final Duration NEVER = Duration.ofDays(36_500);

    private final List<Location> outputs = new ArrayList<>();
    private OutputPolicy.Existing existing = OutputPolicy.Existing.KEEP;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Listener listener = new Listener() {};
    private Optional<Path> reportFile = Optional.empty();

    private Duration timeout = ReadOptions.USUAL_TIMEOUT;
    private Trim trim = Trim.NONE;
    private CameraRequest camera = CameraRequest.ANY;
    private InputOptions inputOptions = InputOptions.NONE;
    private Tls.Strictness strictness = Tls.Strictness.WARN;
    private Optional<Path> caFile = Optional.empty();

    Job() {}

    /** Adds an output. It gets its name only when it is whole, so a failure leaves an earlier file as it was. */
    public final J output(Path path) {
        return output(Address.of(path));
    }

    /** Adds a file, a URL or standard output. A live source's files are written in place. */
    public final J output(Address address) {
        outputs.add(address.location());
        return self();
    }

    /** Leaves out the frames that start before a time. */
    public final J from(Duration time) {
        trim = new Trim(TimeMark.Seconds.of(time), trim.to());
        return self();
    }

    /**
     * The same for a time as {@link Times#parse} reads it, a frame's number such as {@code 100f}, counted from 0, or a
     * time code such as {@code 00:01:02:12}.
     */
    public final J from(String time) {
        trim = new Trim(TimeSyntax.parse(time), trim.to());
        return self();
    }

    /** Leaves out the frames that start at a time or after it. */
    public final J to(Duration time) {
        trim = new Trim(trim.from(), TimeMark.Seconds.of(time));
        return self();
    }

    /** The same for a time as {@link #from(String)} takes it. */
    public final J to(String time) {
        trim = new Trim(trim.from(), TimeSyntax.parse(time));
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
        camera = camera.withSize(Rect.ofSize(
                Checks.inRange(width, 1, 8192, "the camera's width"),
                Checks.inRange(height, 1, 8192, "the camera's height")));
        return self();
    }

    /** Asks a camera for so many frames a second. */
    public final J cameraRate(double rate) {
        if (!(rate > 0 && rate <= 1000)) {
            throw new IllegalArgumentException("the camera's rate must be above 0 and at most 1000");
        }
        camera = camera.withRate(rate);
        return self();
    }

    /** Records a microphone beside a camera: {@code "default"}, or one that {@code reweave devices} lists. */
    public final J microphone(String name) {
        camera = camera.withMicrophone(name);
        return self();
    }

    /** Hands an option to FFmpeg's protocol, demuxer or decoder. A job with one that FFmpeg lacks is refused. */
    public final J inputOption(String key, String value) {
        inputOptions = inputOptions.with(key, value);
        return self();
    }

    /** Refuses a server with a bad certificate, before anything is sent to it. Otherwise that gives a warning. */
    public final J strictTls() {
        strictness = Tls.Strictness.REFUSE;
        return self();
    }

    /** Trusts the certificate authorities in a PEM or DER file, in place of those of the Java runtime. */
    public final J caFile(Path file) {
        caFile = Optional.of(file);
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
        JobSpec job = spec();
        Dialect dialect = Dialect.of(listener);
        return ReweaveException.translating(dialect, () -> new Report(Run.of(job, new Relay(listener), dialect)));
    }

    /**
     * Internal.
     *
     * @hidden
     */
    @Override
    protected final JobSpec spec() {
        return new JobSpec(
                input(),
                new JobSpec.ReadSpec(threads, timeout, trim, camera, inputOptions, strictness, caFile),
                task(),
                List.copyOf(outputs),
                existing,
                reportFile);
    }

    abstract InputSpec input();

    abstract JobSpec.Task task();

    abstract J self();

    /** Keeps the internal interface out of the public one. */
    private record Relay(Listener listener) implements JobEvents {
        @Override
        public void progress(long frames, OptionalLong expectedFrames) {
            listener.progress(frames, expectedFrames);
        }

        @Override
        public void searchProgress(long frames, OptionalLong expectedFrames) {
            listener.searchProgress(frames, expectedFrames);
        }

        @Override
        public void pictureProgress(double share) {
            listener.pictureProgress(share);
        }

        @Override
        public void dropped(long frames) {
            listener.dropped(frames);
        }

        @Override
        public void warning(String message) {
            listener.warning(message);
        }

        @Override
        public void notice(String message) {
            listener.notice(message);
        }
    }
}
