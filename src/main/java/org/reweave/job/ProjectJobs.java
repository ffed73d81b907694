package org.reweave.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.fault.Dialect;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;
import org.reweave.project.Item;
import org.reweave.project.Project;

/** The runs that an editor makes of a project in memory, all with the settings of one {@code remove}. */
public record ProjectJobs(JobSpec.ReadSpec reading, FillSpec fill, RecordingSpec recording) {
    /** Takes the settings of a restoration, and nothing of its input, outputs and selection. */
    public static ProjectJobs like(JobSpec job) {
        JobSpec.Restore task = (JobSpec.Restore) job.task();
        return new ProjectJobs(job.reading(), task.fill(), task.recording());
    }

    public JobResult export(ProjectSpec.Held project, Path output, OutputPolicy.Existing existing, JobEvents events)
            throws InterruptedException {
        JobSpec.Task task = new JobSpec.Restore(selectionOf(project), fill, recording, false);
        List<Location> outputs = List.of(new Location.File(output));
        return Run.wholeOrNothing(
                new JobSpec(inputOf(project.project()), reading, task, outputs, existing, Optional.empty()), events);
    }

    /**
     * Shows the viewer each restored slot from a frame on, until the video ends or the thread is interrupted.
     *
     * @param firstNumber the number that the first frame is to have
     */
    public void preview(Project project, Trim trim, long firstNumber, Consumer<Slot> viewer, JobEvents events)
            throws InterruptedException {
        SelectionSpec selection = selectionOf(new ProjectSpec.Held(project, List.of()));
        JobSpec.Task task = new JobSpec.Preview(selection, fill, firstNumber, viewer);
        Run.wholeOrNothing(withoutOutput(inputOf(project), reading.withTrim(trim), task), events);
    }

    /** The logos and text of a file, with the doubtful switched off. */
    public List<Item> find(Path input, JobEvents events) {
        SelectionSpec selection = SelectionSpec.of(Optional.empty(), OverlaySpec.LOGOS_AND_TEXT);
        JobSpec job = withoutOutput(
                new InputSpec.Video(new Location.File(input)),
                reading,
                new JobSpec.Find(selection, Optional.empty(), Optional.empty()));
        try (Run run = new Run(new OutputPolicy(job.existing()), events, Dialect.COMMAND_LINE)) {
            return new PipelineBuilder(job, run).findAhead(selection);
        }
    }

    private static JobSpec withoutOutput(InputSpec input, JobSpec.ReadSpec reading, JobSpec.Task task) {
        return new JobSpec(input, reading, task, List.of(), OutputPolicy.Existing.KEEP, Optional.empty());
    }

    private static InputSpec inputOf(Project project) {
        return new InputSpec.Video(new Location.File(project.input().orElseThrow()));
    }

    private static SelectionSpec selectionOf(ProjectSpec project) {
        return SelectionSpec.of(Optional.of(project), OverlaySpec.NONE);
    }
}
