package org.reweave.edit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.reweave.edit.document.Document;
import org.reweave.edit.document.Draft;
import org.reweave.edit.task.Task;
import org.reweave.io.FileName;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.job.ProjectSpec;
import org.reweave.project.ProjectWriter;

/** A document with the places where it is kept. It outlives its {@link Session} if the input must be opened anew. */
final class Work implements AutoCloseable {
    /** Tracking changes the draft several times a second, and each copy writes the whole track. */
    private static final Duration WHILE_TRACKING = Duration.ofSeconds(5);

    private final Services services;
    private final Document document;
    private final Recovery recovery;

    /** The project's own files, which no export may replace. */
    private final Set<Path> files = new HashSet<>();

    private Optional<Path> projectFile;
    private @Nullable Draft kept;
    private long keptNanos;

    Work(Services services, Opening.Opened opened) {
        this.services = services;
        projectFile = opened.projectFile();
        files.addAll(opened.files());
        recovery = new Recovery(services.settings().stateFolder(), opened.restored(), services.messages()::warn);
        // Undo leads from restored work back to what was saved.
        document = new Document(opened.restored().isPresent() ? opened.saved() : opened.draft());
        document.edit(saved -> opened.draft());
        document.markSaved(opened.saved());
    }

    Document document() {
        return document;
    }

    Optional<Path> projectFile() {
        return projectFile;
    }

    ProjectSpec.Held projectFor(Clip clip) {
        return new ProjectSpec.Held(clip.projectOf(document.draft()), List.copyOf(files));
    }

    /** Has the present draft kept for recovery, if it is new. */
    void update(Clip clip) {
        boolean hurried = services.tasks().running(Task.Kind.TRACK).isEmpty()
                || System.nanoTime() - keptNanos > WHILE_TRACKING.toNanos();
        if (kept == null || (hurried && !document.draft().hasContentOf(kept))) {
            keep(clip);
        }
    }

    void keep(Clip clip) {
        kept = document.draft();
        keptNanos = System.nanoTime();
        if (document.isUnsaved()) {
            recovery.keep(clip.projectOf(kept), projectFile);
        } else {
            recovery.clear();
        }
    }

    /** To the project's file, or else through a dialog. The last follows only if it was saved. */
    void save(Clip clip, Runnable then) {
        projectFile.ifPresentOrElse(
                file -> write(clip, file, OutputPolicy.Existing.REPLACE, then), () -> saveAs(clip, then));
    }

    void saveAs(Clip clip, Runnable then) {
        Path suggestion = projectFile.orElse(clip.outputFolder(services.settings())
                .resolve(FileName.of(clip.file()).stem() + Opening.PROJECT_EXTENSION));
        services.prompts()
                .ask(new Prompt.FileRequest(
                        "Save the project", Prompt.Access.WRITE, suggestion, Opening::isProject, typed -> {
                            Path file = Opening.isProject(typed)
                                    ? typed
                                    : typed.resolveSibling(typed.getFileName() + Opening.PROJECT_EXTENSION);
                            services.prompts().confirmReplacing(file, existing -> write(clip, file, existing, then));
                        }));
    }

    private void write(Clip clip, Path file, OutputPolicy.Existing existing, Runnable then) {
        Draft draft = document.draft();
        Optional<Thread> earlier = services.tasks().running(Task.Kind.SAVE).map(Task::thread);
        Task.Work<Set<Path>> writing = progress -> {
            if (earlier.isPresent()) {
                earlier.get().join();
            }
            OutputPolicy policy = new OutputPolicy(existing);
            policy.protect(clip.index().files());
            ProjectWriter writer = new ProjectWriter(file);
            try (OutputFile text = policy.open(file)) {
                text.write(writer.write(clip.projectOf(draft)));
                text.commit();
            }
            return writer.masks();
        };
        services.tasks().start(Task.Kind.SAVE, "Saving " + file.getFileName(), writing, masks -> {
            projectFile = Optional.of(file);
            files.add(file);
            files.addAll(masks);
            document.markSaved(draft);
            kept = null;
            services.messages().tell("saved " + file);
            then.run();
        });
    }

    /** Gives up what is unsaved. */
    void discard() {
        document.markSaved(document.draft());
    }

    @Override
    public void close() {
        recovery.close();
    }
}
