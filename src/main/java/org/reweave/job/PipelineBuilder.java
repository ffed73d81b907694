package org.reweave.job;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Background;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.VideoFill;
import org.reweave.io.Location;
import org.reweave.link.Credentials;
import org.reweave.link.LinkKey;
import org.reweave.link.RwsWriter;
import org.reweave.link.StreamHeader;
import org.reweave.link.UdpSender;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.Access;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.tls.Tls;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.project.Item;
import org.reweave.sparse.SampleDots;
import org.reweave.sparse.SampleStage;
import org.reweave.view.Monitor;

/** The one place that turns a job into a pipeline. All that it opens belongs to the run at once. */
final class PipelineBuilder {
    private final JobSpec job;
    private final Run run;
    private final ReadOptions reading;

    PipelineBuilder(JobSpec job, Run run) {
        this.job = job;
        this.run = run;
        JobSpec.ReadSpec spec = job.reading();
        Tls tls = new Tls(spec.strictness(), spec.caFile(), run::warn);
        run.closeLast(tls::close);
        run.policy().protect(spec.caFile().stream().toList());
        Access access = new Access(spec.camera(), spec.options(), tls, run::tell);
        reading = new ReadOptions(spec.threads(), spec.timeout(), spec.trim(), access, run::warn);
    }

    void build() {
        if (job.task() instanceof JobSpec.Restore task) {
            restore(task);
        } else if (job.task() instanceof JobSpec.Preview task) {
            preview(task);
        } else if (job.task() instanceof JobSpec.Find task) {
            find(task);
        } else if (job.task() instanceof JobSpec.Send task) {
            send(task);
        }
    }

    /** source → (rebuild) → mask → motion → propagate → fill → window and recordings. */
    private void restore(JobSpec.Restore task) {
        int recordings = job.outputs().size() + task.recording().receivers().size();
        boolean masked = task.shown() || !task.selection().isEmpty() || job.input() instanceof InputSpec.Memory;
        boolean filled = masked && (recordings > 0 || task.shown());
        check(task, recordings, masked);
        Optional<Future<?>> warmUp = beginWarmUp();

        OpenedInput input = open();
        Source source = input.source();
        Optional<WindowWiring> window = task.shown() ? Optional.of(new WindowWiring(source)) : Optional.empty();
        Pipeline pipeline = run.startFrom(window.map(WindowWiring::source).orElse(source));
        FillSettings settings = settingsFor(task.fill(), source.isLive() || task.shown(), source, masked);
        Kernels kernels = run.computeOn(settings.device(), reading.threads());

        input.rebuilding(kernels).ifPresent(pipeline::add);
        keepingOfInput(task).ifPresent(pipeline::add);
        MaskWiring.Context context = new MaskWiring.Context(
                run, kernels, settings.lookahead(), input, reading, window.map(WindowWiring::drawing));
        Optional<MaskWiring> masks = masked ? Optional.of(new MaskWiring(task.selection(), context)) : Optional.empty();
        masks.ifPresent(wiring -> wiring.addTo(pipeline::add, MaskStage.Purpose.REMOVE));
        if (filled) {
            // A file that is recorded gives the same frames on every run, so its fill has no deadline.
            new FillWiring(task.fill(), settings, kernels, run)
                    .addTo(
                            pipeline,
                            source.isLive() || recordings == 0 ? VideoFill.Deadline.LIVE : VideoFill.Deadline.NONE,
                            masks.flatMap(MaskWiring::secondReading));
        }
        window.ifPresent(wiring -> wiring.addTo(pipeline, job.input().location(), run));
        new OutputWiring(task.recording(), input, reading, run)
                .addTo(
                        pipeline,
                        job.outputs(),
                        Optional.of(reading.timeout()).filter(any -> recordings == 1 && !task.shown()));
        masks.ifPresent(wiring -> wiring.find(pipeline, filled));
        warmUp.ifPresent(source.isLive() ? Background::await : needless -> needless.cancel(true));
    }

    /** The stages of a recorded file, and a viewer in place of the recordings. */
    private void preview(JobSpec.Preview task) {
        OpenedInput input = open();
        Pipeline pipeline = run.startFrom(input.source()).numberingFrom(task.firstNumber());
        FillSettings settings = settingsFor(task.fill(), false, input.source(), true);
        Kernels kernels = run.computeOn(settings.device(), reading.threads());
        pipeline.add(Comparison.keepInput());
        MaskWiring masks = new MaskWiring(
                task.selection(),
                new MaskWiring.Context(run, kernels, settings.lookahead(), input, reading, Optional.empty()));
        masks.addTo(pipeline::add, MaskStage.Purpose.REMOVE);
        new FillWiring(task.fill(), settings, kernels, run)
                .addTo(pipeline, VideoFill.Deadline.NONE, masks.secondReading());
        pipeline.add(Sink.viewing(task.viewer()));
        masks.find(pipeline, true);
    }

    /** The stage that keeps the "before" of a comparison or of the window. */
    private Optional<Stage> keepingOfInput(JobSpec.Restore task) {
        if (!task.recording().compare() && !task.shown()) {
            return Optional.empty();
        }
        return Optional.of(job.input() instanceof InputSpec.Sparse ? new SampleDots() : Comparison.keepInput());
    }

    private void check(JobSpec.Restore task, int recordings, boolean masked) {
        boolean writesMasks = task.recording().masksOut().isPresent();
        if (recordings == 0 && !writesMasks && !task.shown()) {
            throw new BadInputException(
                    "there is no output; name one with " + Setting.OUTPUT + ", or add " + Setting.SHOW);
        }
        task.selection().check();
        if (task.shown()) {
            Monitor.requireDisplay();
        }
        if (!masked && (writesMasks || !(job.input() instanceof InputSpec.Sparse))) {
            throw new BadInputException("say what to remove, with " + Setting.BOX + ", " + Setting.MASK + ", "
                    + Setting.LOGO + ", " + Setting.CAPTIONS + ", " + Setting.TEXT + ", " + Setting.MOVING + " or "
                    + Setting.PROJECT);
        }
        if (job.input() instanceof InputSpec.Sparse sparse) {
            run.policy().protect(sparse.keyFile().stream().toList());
        }
        checkOutputsEarly();
    }

    /** Refuses what it can before a live source is waited for. */
    private void checkOutputsEarly() {
        if (job.input().location().file().isEmpty()) {
            job.outputs().forEach(output -> output.file().ifPresent(run.policy()::check));
        }
    }

    /** Only for a source that may drop frames while the fill is slow. */
    private Optional<Future<?>> beginWarmUp() {
        Location location = job.input().location();
        if (!(job.input() instanceof InputSpec.Video)
                || !(location instanceof Location.Url || location instanceof Location.Camera)) {
            return Optional.empty();
        }
        Future<?> warmUp = JitWarmUp.begin(reading.threads());
        // A camera that is opened later misses nothing, and then drops no frames at the start.
        if (location instanceof Location.Camera) {
            Background.await(warmUp);
        }
        return Optional.of(warmUp);
    }

    private OpenedInput open() {
        OpenedInput input = OpenedInput.open(job.input(), reading);
        run.policy().protect(input.files());
        return input;
    }

    private FillSettings settingsFor(FillSpec fill, boolean live, Source source, boolean masked) {
        FillSettings settings = FillSettings.ofPreset(fill.preset().orElse(live ? "live" : "balanced"))
                .under(fill);
        return settings.withLookahead(
                source.isStill() || !masked ? 0 : settings.lookaheadFor(source.format(), fill.lookahead(), run::warn));
    }

    /** source → mask → project, contact sheet and logos. */
    private void find(JobSpec.Find task) {
        if (task.selection().isEmpty()) {
            throw new BadInputException(
                    "say what to find, with " + Setting.LOGO + ", " + Setting.CAPTIONS + " or " + Setting.TEXT);
        }
        task.selection().check();
        OpenedInput input = open();
        Pipeline pipeline = run.startFrom(input.source());
        MaskWiring masks = survey(task.selection(), input, pipeline);
        SearchOutputs outputs = new SearchOutputs(masks, input.source().format(), run);
        pipeline.add(outputs);
        outputs.open(job.outputs(), task.sheet(), task.logoFolder());
        masks.find(pipeline, false);
        outputs.begin();
    }

    /** The items of a file, which are all known before its pipeline would start. */
    List<Item> findAhead(SelectionSpec selection) {
        OpenedInput input = open();
        Pipeline pipeline = run.startFrom(input.source());
        MaskWiring masks = survey(selection, input, pipeline);
        masks.find(pipeline, false);
        return masks.items();
    }

    private MaskWiring survey(SelectionSpec selection, OpenedInput input, Pipeline pipeline) {
        Kernels kernels = run.computeOn(DeviceSpec.CPU, reading.threads());
        MaskWiring masks =
                new MaskWiring(selection, new MaskWiring.Context(run, kernels, 0, input, reading, Optional.empty()));
        masks.addTo(pipeline::add, MaskStage.Purpose.SURVEY);
        return masks;
    }

    /** source → sample → files and datagrams. */
    private void send(JobSpec.Send task) {
        if (job.outputs().isEmpty()) {
            throw new BadInputException(
                    "there is no output; name an .rws file or udp://HOST:PORT with " + Setting.OUTPUT);
        }
        Credentials credentials = new Credentials(task.seed(), task.keyFile().map(LinkKey::read));
        run.policy().protect(task.keyFile().stream().toList());
        checkOutputsEarly();
        OpenedInput input = open();
        Pipeline pipeline = run.startFrom(input.source());
        StreamHeader header = StreamHeader.describing(input.source(), task.pattern(), task.share(), task.seed());
        warnOfWhatIsNotSent(input, header);
        pipeline.add(new SampleStage(header.samplePattern(task.seed())));
        for (Location output : job.outputs()) {
            pipeline.add(
                    output instanceof Location.Url url
                            ? new UdpSender(url, header, credentials, run::warn)
                            : new RwsWriter(
                                    run.policy().open(output, input.source().writing()), header, credentials.key()));
        }
    }

    private void warnOfWhatIsNotSent(OpenedInput input, StreamHeader header) {
        if (!header.format().layout().equals(input.source().format().layout())) {
            run.warn("a sparse stream has 8 bits and no alpha; the rest of "
                    + job.input().location() + " is not sent");
        }
        input.properties().stream()
                .flatMap(file -> file.tracks().stream()
                        .filter(track -> track.index() != file.video().index() && !track.isUnread()))
                .forEach(track -> run.warn(track + " is not sent; a sparse stream holds one video, and no sound"));
    }
}
