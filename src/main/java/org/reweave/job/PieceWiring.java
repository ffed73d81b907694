package org.reweave.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.CrossFade;
import org.reweave.image.Frame;
import org.reweave.image.TimeMark;
import org.reweave.image.VideoFormat;
import org.reweave.io.FileDigest;
import org.reweave.io.OutputFile;
import org.reweave.media.input.FirstPicture;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.output.Output;
import org.reweave.media.output.PieceRequest;
import org.reweave.media.piece.Part;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Trim;
import org.reweave.pipeline.View;
import org.reweave.project.Item;

/** What a run needs that does one part of its job, or can be resumed: where it starts and ends, and its seams. */
final class PieceWiring {
    private final JobSpec job;
    private final JobSpec.Restore task;
    private final Run run;
    private final ReadOptions reading;
    private final VideoFormat format;
    private final JobTimeline timeline;
    private final List<Item> items;
    private final Optional<Resumption> resumption;
    private final PieceRequest request;

    /** The input is all of the job's, and has not been read from. */
    PieceWiring(JobSpec job, JobSpec.Restore task, OpenedInput whole, ReadOptions reading, Run run) {
        this.job = job;
        this.task = task;

        this.run = run;
        SplitSpec split = task.recording().split();
        if (!(whole.source() instanceof Input input) || input.isStill() || !whole.canReopen()) {
            throw notLocal(job, split.setting());
        }
        format = input.format();
        this.reading = reading.like(FirstPicture.of(input));
        timeline = JobTimeline.of(input, whole.videoFile(), reading);
        items = task.selection()
                .items(
                        task.selection()
                                .project()
                                .map(project -> project.read(run.policy()).items())
                                .orElse(List.of()),
                        input);
        JobIdentity identity = JobIdentity.of(
                job, task, input.files(), items, split.part().isPresent() ? FileDigest::sampled : FileDigest::whole);
        resumption = Optional.of(job.outputs().get(0))
                .filter(any -> split.resume())
                .map(output -> new Resumption(output, run));
        resumption.ifPresent(state -> {
            run.closeLast(state::close);
            state.takeUp(
                    split.part().map(part -> identity.of(part, input.files())).orElse(identity), job.existing());
        });
        Excerpt span = timeline.spanOf(split.part().orElse(Part.WHOLE));
        double from = resumption
                .flatMap(state -> state.folder().redone())
                .map(PieceRequest.Step::from)
                .orElse(span.from());
        request = new PieceRequest(
                identity.whole(),
                split.part(),
                new Excerpt(from, span.to()),
                timeline.first(),
                resumption.map(Resumption::folder));
    }

    /** Refuses what cannot be made in pieces, before the input is opened. */
    static void check(JobSpec job, JobSpec.Restore task, Run run) {
        RecordingSpec recording = task.recording();
        Setting asked = recording.split().setting();
        if (job.outputs().size() != 1 || !recording.receivers().isEmpty()) {
            throw new BadInputException(asked + " needs exactly one output, which is a file");
        }
        if (task.shown()
                || recording.segment().isPresent()
                || recording.masksOut().isPresent()) {
            throw new BadInputException(
                    asked + " does not go with " + Setting.SHOW + ", " + Setting.SEGMENT + " or " + Setting.MASKS_OUT);
        }
        if (job.input()
                .location()
                .file()
                .filter(path -> !OutputFile.isDeviceOrPipe(path))
                .isEmpty()) {
            throw notLocal(job, asked);
        }
        new Output(job.outputs().get(0), recording.encoding(), run.policy(), run::warn)
                .checkPieces(recording.split().part());
        if (recording.split().part().filter(part -> part.count() > 1).isPresent()
                && !task.selection().overlays().isEmpty()) {
            run.tell("each part searches the whole video; " + Setting.FIND + " does that once, for " + Setting.PROJECT);
        }
    }

    private static BadInputException notLocal(JobSpec job, Setting asked) {
        return new BadInputException(
                asked + " needs a video in local files, and " + job.input().location() + " is none");
    }

    PieceRequest request() {
        return request;
    }

    /** Whether the job may change frames that this run does not record. */
    boolean mayMiss(Changes changes) {
        boolean lacksFrames =
                request.span().from() > timeline.first() || request.span().to() <= timeline.last();
        return lacksFrames && changes.possible().test(new Excerpt(timeline.first(), timeline.last()));
    }

    JobTimeline timeline() {
        return timeline;
    }

    Section section() {
        return Section.of(request.span(), items);
    }

    /** How the input is read for a section. */
    ReadOptions readingFor(Section section) {
        return section.masksFrom() <= timeline.first()
                ? reading
                : reading.trimmed(new Trim(
                        new TimeMark.Seconds(Math.min(section.masksFrom(), timeline.last() - 1 / timeline.rate())),
                        reading.trim().to()));
    }

    /** What a search finds, which a resumed run does not repeat. */
    List<Item> found(Supplier<List<Item>> search) {
        return resumption.map(state -> state.found(search, format)).orElseGet(search);
    }

    /**
     * The restored frames, with their seams hidden. For the seam at the end, it first does what the next piece will do
     * in its run-up.
     *
     * @param selection with all overlays found
     */
    View seamless(SelectionSpec selection, Changes changes) {
        double end = request.span().to();
        Excerpt fade = new Excerpt(end - (CrossFade.frames(format) + 0.25) / timeline.rate(), end);
        List<Frame> next = new ArrayList<>();
        if (end <= timeline.last() && changes.possible().test(fade)) {
            Section section = Section.of(new Excerpt(end, Double.POSITIVE_INFINITY), items)
                    .recording(fade);
            JobSpec.RunUp runUp = new JobSpec.RunUp(
                    selection,
                    task.fill(),
                    timeline,
                    section,
                    reading.first().orElseThrow(),
                    slot -> next.add(slot.frame().crop(format.bounds())));
            run.alongside(new JobSpec(
                    job.input(),
                    job.reading().withTrim(readingFor(section).trim()),
                    runUp,
                    List.of(),
                    job.existing(),
                    Optional.empty()));
        }
        return new CrossFade(
                format, resumption.map(state -> state.earlierFrames(format)).orElse(List.of()), next);
    }

    /** Comes when nothing is left that could be refused. */
    void start() {
        resumption.ifPresent(Resumption::start);
    }
}
