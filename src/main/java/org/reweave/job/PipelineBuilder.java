package org.reweave.job;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.reweave.compute.Kernels;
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
import org.reweave.media.input.FirstPicture;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.tls.Tls;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Stage;
import org.reweave.project.Item;
import org.reweave.sparse.SampleStage;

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
        Optional<FirstPicture> first =
                job.task() instanceof JobSpec.RunUp task ? Optional.of(task.first()) : Optional.empty();
        reading = new ReadOptions(spec.threads(), spec.timeout(), spec.trim(), access, run::warn, first);
    }

    void build() {
        if (job.task() instanceof JobSpec.Restore task) {
            restore(task);
        } else if (job.task() instanceof JobSpec.Preview task) {
            preview(task);
        } else if (job.task() instanceof JobSpec.RunUp task) {
            runUp(task);
        } else if (job.task() instanceof JobSpec.Find task) {
            find(task);
        } else if (job.task() instanceof JobSpec.Send task) {
            send(task);
        }
    }

    private void restore(JobSpec.Restore task) {
        RestoreWiring wiring = new RestoreWiring(job, task, reading, run);
        wiring.check();
        checkOutputsEarly();
        chooseDeviceEarly(task.fill());
        Optional<Future<?>> warmUp = beginWarmUp();
        warmUp.ifPresent(compiling -> run.closeLast(() -> compiling.cancel(true)));
        wiring.build(open(), warmUp);
    }

    private void preview(JobSpec.Preview task) {
        OpenedInput input = open();
        Pipeline pipeline =
                run.startFrom(input.source()).numberingFrom(task.firstNumber()).add(Comparison.keepInput());
        render(task.selection(), task.fill(), input, pipeline, Optional.empty());
        pipeline.add(Sink.viewing(task.viewer()));
    }

    private void runUp(JobSpec.RunUp task) {
        OpenedInput input = open();
        SectionSource source = new SectionSource(input.source(), task.section(), task.timeline());
        Pipeline pipeline = source.start(run);
        render(
                task.selection(),
                task.fill(),
                input,
                pipeline,
                Optional.of(task.section().startOfFill()));
        pipeline.add(Sink.viewing(task.viewer()));
        source.serve(pipeline.lookahead());
    }

    /** Adds the stages of a recorded file. */
    private void render(
            SelectionSpec selection, FillSpec fill, OpenedInput input, Pipeline pipeline, Optional<Stage> afterMasks) {
        FillSettings settings = FillSettings.of(fill, false, input.source(), true, run::warn);
        Kernels kernels = run.computeOn(settings.device(), TrialTask.REMOVE, reading.threads());
        MaskWiring masks = new MaskWiring(
                selection,
                new MaskWiring.Context(run, kernels, settings.lookahead(), input, reading, Optional.empty()));
        masks.addTo(pipeline::add, MaskStage.Purpose.REMOVE);
        afterMasks.ifPresent(pipeline::add);
        new FillWiring(fill, settings, kernels, run).addTo(pipeline, VideoFill.Deadline.NONE, masks.secondReading());
        masks.checkLeftovers(pipeline);
        masks.find();
    }

    /** Refuses what it can before a live source is waited for. */
    private void checkOutputsEarly() {
        if (job.input().location().file().isEmpty()) {
            job.outputs().forEach(output -> output.file().ifPresent(run.policy()::check));
        }
    }

    /** A live source cannot wait for a trial, and neither it nor the warm-up may run beside one. */
    private void chooseDeviceEarly(FillSpec fill) {
        if (job.input().location().file().isEmpty()
                && FillSettings.asAsked(fill, true).device().kind() == DeviceSpec.Kind.AUTO) {
            run.fastestGpu(job.input() instanceof InputSpec.Sparse ? TrialTask.RECEIVE : TrialTask.REMOVE);
        }
    }

    /** Only for a source that may drop frames while the fill is slow. */
    private Optional<Future<?>> beginWarmUp() {
        Location location = job.input().location();
        if (!(job.input() instanceof InputSpec.Video)
                || !(location instanceof Location.Url || location instanceof Location.Camera)) {
            return Optional.empty();
        }
        return Optional.of(JitWarmUp.begin(reading.threads()));
    }

    private OpenedInput open() {
        OpenedInput input = OpenedInput.open(job.input(), reading);
        run.policy().protect(input.files());
        return input;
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
        masks.find();
        outputs.begin();
    }

    /** The items of a file, which are all known before its pipeline would start. */
    List<Item> findAhead(SelectionSpec selection) {
        OpenedInput input = open();
        Pipeline pipeline = run.startFrom(input.source());
        MaskWiring masks = survey(selection, input, pipeline);
        masks.find();
        return masks.items();
    }

    private MaskWiring survey(SelectionSpec selection, OpenedInput input, Pipeline pipeline) {
        Kernels kernels = run.computeOn(DeviceSpec.CPU, TrialTask.REMOVE, reading.threads());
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
