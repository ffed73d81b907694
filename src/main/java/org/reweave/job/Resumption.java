package org.reweave.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.CrossFade;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.io.MediaFolder;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.FirstFrames;
import org.reweave.media.output.PieceRequest;
import org.reweave.media.piece.PieceLabel;
import org.reweave.media.piece.PieceTimes;
import org.reweave.project.Fingerprint;
import org.reweave.project.Item;
import org.reweave.project.Project;
import org.reweave.project.ProjectReader;
import org.reweave.project.ProjectWriter;

/** Finds out how far earlier runs of a job have come, and whether they were the same job. */
final class Resumption implements AutoCloseable {
    private final Location output;
    private final Run run;
    private final ResumeFolder folder;
    private boolean worthKeeping;

    /** The caller closes it. */
    Resumption(Location output, Run run) {
        this.output = output;
        this.run = run;
        Path path = output.file().orElseThrow();
        if (NumberedName.of(output).isEmpty()) {
            run.policy().check(path);
            Path parent = requireNonNull(path.toAbsolutePath().getParent());
            if (!Files.isDirectory(parent)) {
                throw new BadInputException("cannot write " + path + ": there is no such folder");
            }
        }
        folder = new ResumeFolder(path, run.policy());
        worthKeeping = true;
    }

    /** Goes on with the job if the folder has it, and else starts it. */
    void takeUp(JobIdentity job, OutputPolicy.Existing existing) {
        Optional<JobIdentity> earlier = folder.readJob();
        worthKeeping = earlier.isPresent();
        if (earlier.equals(Optional.of(job))) {
            List<PieceRequest.Step> steps = folder.kept();
            long pictures =
                    NumberedName.of(output).map(Resumption::countPictures).orElse(0L);
            folder.goOn(step -> isPictures()
                    ? steps.subList(0, step + 1).stream()
                                    .mapToLong(PieceRequest.Step::frames)
                                    .sum()
                            <= pictures
                    : isIntact(step, steps.get(step)));
            folder.redone()
                    .ifPresent(step ->
                            run.tell("going on from " + Clock.of(step.from()) + "; the summary is of the rest alone"));
            return;
        }
        earlier.ifPresent(other -> {
            String what = other.input().equals(job.input()) ? "the options or masks have" : "the input has";
            String change = (other.equals(JobIdentity.UNKNOWN) ? "the journal or its format has" : what)
                    + " changed since the run that left " + folder.folder();
            if (existing == OutputPolicy.Existing.KEEP) {
                throw new BadInputException(change + "; undo that, or add " + Setting.OVERWRITE + " to start anew");
            }
            run.warn(change + ", so this one starts anew");
        });
        NumberedName.of(output)
                .filter(any -> isPictures())
                .ifPresent(name -> name.existingFiles().forEach(run.policy()::check));
        folder.begin(job);
    }

    private boolean isPictures() {
        return NumberedName.of(output).isPresent()
                && MediaFolder.isNamedAsPicture(output.file().orElseThrow());
    }

    private static long countPictures(NumberedName name) {
        return LongStream.iterate(1, number -> number + 1)
                .takeWhile(number -> name.file(number).toFile().length() > 0)
                .count();
    }

    /** A run cannot go on from a piece that begins with an open group, whose first frames need the piece before. */
    private boolean isIntact(int number, PieceRequest.Step step) {
        try {
            PieceTimes times = PieceLabel.read(folder.pieceOf(number)).times();
            return new PieceRequest.Step(times.seconds(), times.frames()).equals(step)
                    && (number == 0 || times.leadTime() == times.firstTime());
        } catch (BadInputException lost) {
            return false;
        }
    }

    ResumeFolder folder() {
        return folder;
    }

    /** The frames that were recorded where this run starts, for it to fade from. */
    List<Frame> earlierFrames(VideoFormat format) {
        if (folder.redone().isEmpty()) {
            return List.of();
        }
        int count = CrossFade.frames(format);
        long done = folder.kept().stream().mapToLong(PieceRequest.Step::frames).sum();
        List<Path> files = isPictures()
                ? LongStream.rangeClosed(done + 1, done + count)
                        .mapToObj(NumberedName.of(output).orElseThrow()::file)
                        .toList()
                : List.of(folder.pieceOf(folder.kept().size()));
        return FirstFrames.of(files, format, count);
    }

    /** What a search finds, or found in an earlier run. */
    List<Item> found(Supplier<List<Item>> search, VideoFormat format) {
        Path file = folder.findings();
        if (!Files.exists(file)) {
            Project project = new Project(
                    Optional.empty(), Fingerprint.ofSize(format), search.get(), new MaskStage.Shape(false, 0));
            run.policy().replacing().write(file, new ProjectWriter(file).write(project));
            worthKeeping = true;
        }
        // The first run reads it back too, so that all runs have the very same masks.
        return new ProjectReader(file).read().items();
    }

    /** From now on, a run that ends early leaves the folder, and says so. */
    void start() {
        worthKeeping = true;
        run.stopsWith("stopped before the end; the same command goes on from what is in " + folder.folder());
    }

    @Override
    public void close() {
        if (worthKeeping) {
            folder.close();
        } else {
            folder.discard();
        }
    }
}
