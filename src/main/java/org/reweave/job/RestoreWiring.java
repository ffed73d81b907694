package org.reweave.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.VideoFill;
import org.reweave.io.Location;
import org.reweave.link.SparseSource;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.media.input.Gap;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Stage;
import org.reweave.pipeline.View;
import org.reweave.sparse.SampleDots;
import org.reweave.view.Monitor;

/** Builds the pipeline of a restoration: source → (rebuild) → mask → motion → propagate → fill → window and outputs. */
final class RestoreWiring {
    private final JobSpec job;
    private final JobSpec.Restore task;
    private final Run run;
    private final ReadOptions reading;
    private final int recordings;
    private final boolean masked;

    RestoreWiring(JobSpec job, JobSpec.Restore task, ReadOptions reading, Run run) {
        this.job = job;
        this.task = task;
        this.reading = reading;
        this.run = run;
        recordings = job.outputs().size() + task.recording().receivers().size();
        masked = task.shown() || !task.selection().isEmpty() || job.input() instanceof InputSpec.Memory;
    }

    /** Refuses what it can before the input is opened. */
    void check() {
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
        if (!task.recording().split().isPlain()) {
            PieceWiring.check(job, task, run);
        }
    }

    /** Takes over the input, and any warm-up that was begun in case it is live. */
    void build(OpenedInput whole, Optional<Future<?>> warmUp) {
        if (task.recording().split().isPlain()) {
            Optional<WindowWiring> window =
                    task.shown() ? Optional.of(new WindowWiring(whole.source())) : Optional.empty();
            Pipeline pipeline = run.startFrom(window.map(WindowWiring::source).orElse(whole.source()));
            if (whole.source() instanceof Input input && input.isLive()) {
                warmUp.ifPresent(compiling -> pipeline.add(new LiveStart(input, compiling)));
            } else {
                warmUp.ifPresent(needless -> needless.cancel(true));
            }
            new Assembly(whole, pipeline, window, Optional.empty()).build();
            return;
        }
        PieceWiring piece;
        try {
            piece = new PieceWiring(job, task, whole, reading, run);
        } finally {
            whole.source().close();
        }
        OpenedInput input = OpenedInput.open(job.input(), piece.readingFor(piece.section()));
        SectionSource source = new SectionSource(input.source(), piece.section(), piece.timeline());
        Pipeline pipeline = source.start(run);
        new Assembly(input, pipeline, Optional.empty(), Optional.of(piece)).build();
        source.serve(pipeline.lookahead());
        piece.start();
    }

    /** The stages and sinks around an input that is open. */
    private final class Assembly {
        private final OpenedInput input;
        private final Pipeline pipeline;
        private final Optional<WindowWiring> window;
        private final Optional<PieceWiring> piece;
        private final FillSettings settings;
        private final Kernels kernels;
        private final OutputWiring outputs;

        Assembly(OpenedInput input, Pipeline pipeline, Optional<WindowWiring> window, Optional<PieceWiring> piece) {
            this.input = input;
            this.pipeline = pipeline;
            this.window = window;
            this.piece = piece;
            settings = FillSettings.of(
                    task.fill(), input.source().isLive() || task.shown(), input.source(), masked, run::warn);
            kernels = run.computeOn(
                    settings.device(),
                    input.source() instanceof SparseSource ? TrialTask.RECEIVE : TrialTask.REMOVE,
                    reading.threads());
            outputs = new OutputWiring(task.recording(), input, reading, piece.map(PieceWiring::request), run);
        }

        void build() {
            input.rebuilding(kernels, settings.rebuilding(), reading).forEach(pipeline::add);
            keepingOfInput().ifPresent(pipeline::add);
            Optional<MaskWiring> masks = masked ? Optional.of(addMasks()) : Optional.empty();
            Optional<MaskedReading> again = masks.flatMap(MaskWiring::secondReading);
            if (masked && (recordings > 0 || task.shown())) {
                // A file that is recorded gives the same frames on every run, so its fill has no deadline.
                boolean live = input.source().isLive() || recordings == 0;
                new FillWiring(task.fill(), settings, kernels, run)
                        .addTo(pipeline, live ? VideoFill.Deadline.LIVE : VideoFill.Deadline.NONE, again);
                masks.orElseThrow().checkLeftovers(pipeline);
            }
            window.ifPresent(wiring -> wiring.addTo(pipeline, job.input().location(), run));
            addOutputs(masks);
            masks.filter(wiring ->
                            piece.filter(part -> part.mayMiss(wiring.changes())).isPresent())
                    .ifPresent(MaskWiring::mayFindNothing);
            if (masks.isPresent() && !pipeline.needsEveryFrame()) {
                List<Gap> gaps = outputs.gaps(masks.get().changes(), pipeline.lookahead());
                input.passOver(gaps);
                again.ifPresent(second -> second.passOver(gaps));
            }
        }

        /** The stage that keeps the "before" of a comparison or of the window. */
        private Optional<Stage> keepingOfInput() {
            if (!task.recording().compare() && !task.shown()) {
                return Optional.empty();
            }
            return Optional.of(job.input() instanceof InputSpec.Sparse ? new SampleDots() : Comparison.keepInput());
        }

        private MaskWiring addMasks() {
            ReadOptions own = piece.map(part -> part.readingFor(part.section())).orElse(reading);
            MaskWiring masks = new MaskWiring(
                    task.selection(),
                    new MaskWiring.Context(
                            run, kernels, settings.lookahead(), input, own, window.map(WindowWiring::drawing)));
            masks.addTo(pipeline::add, MaskStage.Purpose.REMOVE);
            piece.ifPresent(part -> pipeline.add(part.section().startOfFill()));

            return masks;
        }

        /** What an output can copy is known only after the search, and the search comes after all that is refused. */
        private void addOutputs(Optional<MaskWiring> masks) {
            outputs.checkSegments(job.outputs());
            boolean searches = masks.filter(MaskWiring::searchesAhead).isPresent();
            List<Location> waiting = new ArrayList<>();
            for (Location location : job.outputs()) {
                if (searches && outputs.canWait(location, settings)) {
                    waiting.add(location);
                } else {
                    addOutput(location, masks);
                }
            }
            outputs.addOthersTo(pipeline);
            masks.ifPresent(wiring -> wiring.find(
                    reading, search -> piece.map(part -> part.found(search)).orElseGet(search)));
            waiting.forEach(location -> addOutput(location, masks));
        }

        private void addOutput(Location location, Optional<MaskWiring> masks) {
            View result = piece.flatMap(part -> masks.map(wiring -> part.seamless(wiring.settled(), wiring.changes())))
                    .orElse(View.result(input.source().format()));
            boolean copyable =
                    masks.filter(wiring -> maySpareFrames(wiring.changes())).isPresent();
            pipeline.add(outputs.open(
                    location,
                    task.recording().encodingUnder(settings, copyable),
                    result,
                    Optional.of(reading.timeout()).filter(any -> recordings == 1 && !task.shown())));
        }

        private boolean maySpareFrames(Changes changes) {
            if (task.shown()
                    || !(input.source() instanceof Input file)
                    || input.videoFile().isEmpty()) {
                return false;
            }
            double frame = 1 / file.format().timing().rate().value();
            Span video = piece.map(part ->
                            new Span(part.timeline().first(), part.timeline().last() + frame))
                    .orElseGet(() -> new Span(
                            file.firstSeconds(),
                            file.firstSeconds() + frame * file.expectedFrames().orElse(Long.MAX_VALUE)));
            return changes.maySpare(video, frame);
        }
    }
}
