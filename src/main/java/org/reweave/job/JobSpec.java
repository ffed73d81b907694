package org.reweave.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.capture.CameraRequest;
import org.reweave.media.input.FirstPicture;
import org.reweave.media.input.InputOptions;
import org.reweave.media.tls.Tls;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Share;

/** All that a job was told. Making one opens nothing. */
public record JobSpec(
        InputSpec input,
        ReadSpec reading,
        Task task,
        List<Location> outputs,
        OutputPolicy.Existing existing,
        Optional<Path> reportFile) {

    public static JobSpec of(JobBuilder builder) {
        return builder.spec();
    }

    /** What is done with the frames. */
    public sealed interface Task {}

    /** Removes what is selected, and records or shows the result. */
    public record Restore(SelectionSpec selection, FillSpec fill, RecordingSpec recording, boolean shown)
            implements Task {}

    /**
     * Restores as {@link Restore} does, and shows each finished slot, with its input, to a viewer.
     *
     * @param firstNumber that of the first frame that is read, in the whole video
     */
    public record Preview(SelectionSpec selection, FillSpec fill, long firstNumber, Consumer<Slot> viewer)
            implements Task {}

    /** Restores a section as a piece of the job would, and shows its recorded slots to a viewer. */
    record RunUp(
            SelectionSpec selection,
            FillSpec fill,
            JobTimeline timeline,
            Section section,
            FirstPicture first,
            Consumer<Slot> viewer)
            implements Task {}

    /** Finds overlays, and writes them as a project, a contact sheet or pictures. */
    public record Find(SelectionSpec selection, Optional<Path> sheet, Optional<Path> logoFolder) implements Task {}

    /** Samples the frames into a sparse stream. */
    public record Send(long seed, Share share, PatternKind pattern, Optional<Path> keyFile) implements Task {}

    /** How the input is reached and read. The certificate settings hold for outputs too. */
    public record ReadSpec(
            int threads,
            Duration timeout,
            Trim trim,
            CameraRequest camera,
            InputOptions options,
            Tls.Strictness strictness,
            Optional<Path> caFile) {
        ReadSpec withTrim(Trim newTrim) {
            return new ReadSpec(threads, timeout, newTrim, camera, options, strictness, caFile);
        }
    }
}
