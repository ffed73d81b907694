package org.reweave.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Task;
import org.reweave.fault.BadInputException;
import org.reweave.io.FileName;
import org.reweave.io.MediaFolder;
import org.reweave.io.OutputPolicy;
import org.reweave.job.JobResult;
import org.reweave.job.ProjectSpec;
import org.reweave.media.input.VideoIndex;

/** Asks where a session's result is to go, and writes it there once nothing is left to track. */
final class Exporting {
    private final Services services;

    /** The file that was named last, and whether the user has let it be replaced. */
    private Optional<Target> usual;

    private Optional<Target> waiting = Optional.empty();
    private Optional<Path> last = Optional.empty();

    private record Target(Path file, OutputPolicy.Existing existing) {}

    Exporting(Services services, Optional<Path> output) {
        this.services = services;
        usual = output.map(file -> new Target(file, services.settings().existing()));
    }

    boolean isBusy() {
        return waiting.isPresent() || services.tasks().running(Task.Kind.EXPORT).isPresent();
    }

    boolean isWaiting() {
        return waiting.isPresent();
    }

    /** An export that waits for tracking must not go ahead without it. */
    void giveUp() {
        waiting.ifPresent(
                target -> services.messages().warn("nothing was exported, since the tracking was not finished"));
        waiting = Optional.empty();
    }

    /** To the output that the editor was started with, or else through a dialog. */
    void export(Clip clip) {
        if (usual.isEmpty()) {
            exportAs(clip);
        } else if (usual.get().existing == OutputPolicy.Existing.REPLACE) {
            waiting = usual;
        } else {
            confirm(usual.get().file, clip);
        }
    }

    void exportAs(Clip clip) {
        FileName name = FileName.of(clip.file());
        String extension = MediaFolder.isNamedAsVideoOrPicture(clip.file()) && Files.isRegularFile(clip.file())
                ? name.extension()
                : clip.index().isStill() ? ".png" : ".mp4";
        Path suggestion = last.or(() -> usual.map(Target::file))
                .orElse(clip.outputFolder(services.settings())
                        .resolve(name.stem().replace("%", "") + "-clean" + extension));
        services.prompts()
                .ask(new Prompt.FileRequest(
                        "Export the result",
                        Prompt.Access.WRITE,
                        suggestion,
                        MediaFolder::isNamedAsVideoOrPicture,
                        typed -> {
                            boolean bare = FileName.of(typed).extension().isEmpty();
                            confirm(bare ? typed.resolveSibling(typed.getFileName() + extension) : typed, clip);
                        }));
    }

    private void confirm(Path file, Clip clip) {
        OutputPolicy policy = new OutputPolicy(OutputPolicy.Existing.REPLACE);
        policy.protect(clip.index().files());
        try {
            policy.check(file);
            services.prompts().confirmReplacing(file, existing -> waiting = Optional.of(new Target(file, existing)));
        } catch (BadInputException e) {
            services.messages().fail(e);
        }
    }

    /** Starts an export that waits. */
    void update(Supplier<ProjectSpec.Held> project, VideoIndex index) {
        waiting.ifPresent(target -> start(project.get(), target, index));
        waiting = Optional.empty();
    }

    private void start(ProjectSpec.Held project, Target target, VideoIndex index) {
        last = Optional.of(target.file);
        Messages messages = services.messages();
        Task.Work<JobResult> work = progress -> services.settings()
                .jobs()
                .export(project, target.file, target.existing, new TaskEvents(index.count(), progress, messages));
        services.tasks()
                .start(Task.Kind.EXPORT, "Exporting " + target.file.getFileName(), work, result -> {
                    // What this editor wrote itself, it may write again.
                    usual = usual.map(named -> named.file.equals(target.file)
                            ? new Target(named.file, OutputPolicy.Existing.REPLACE)
                            : named);
                    messages.tell("exported " + target.file);
                })
                .whenStopped(() -> messages.warn("the export stopped, and wrote nothing to " + target.file));
    }
}
