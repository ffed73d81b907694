package org.reweave.edit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.reweave.Reweave;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.preview.Transport;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.io.OutputPolicy;
import org.reweave.job.JobSpec;
import org.reweave.job.ProjectJobs;
import org.reweave.mask.Stroke;
import org.reweave.testing.Await;

/** An editor with no window, and the calls that its window would make. */
final class Desk implements AutoCloseable {
    final Editor editor;
    final List<String> said = new CopyOnWriteArrayList<>();

    Desk(Path folder, Optional<Path> output) {
        ProjectJobs jobs = ProjectJobs.like(JobSpec.of(Reweave.remove(folder).lossless()));
        Settings settings = new Settings(
                jobs,
                output,
                OutputPolicy.Existing.KEEP,
                OptionalInt.empty(),
                folder.resolve("state"),
                (file, warnings) -> new Silence());
        editor = new Editor(settings, message -> said.add(message.text()), () -> {});
    }

    private static final class Silence implements Transport.Sound {
        @Override
        public void playFrom(double seconds) {}

        @Override
        public void pause() {}

        @Override
        public void close() {}
    }

    void until(String what, BooleanSupplier done) {
        Await.until(what, () -> {
            editor.update();
            return done.getAsBoolean();
        });
    }

    /** Until no task is left, or follows from the last. */
    void settle() {
        until("the tasks' end", () -> editor.tasks().running().isEmpty());
    }

    Session open(Path file) {
        editor.open(Opening.of(file));
        settle();
        return session();
    }

    Session session() {
        return editor.session().orElseThrow(() -> new AssertionError("nothing is open: " + said));
    }

    void mark(int frame, Stroke.Kind kind, Rect place) {
        session().transport().seek(frame);
        session().mark(new Stroke(kind, PackedMask.of(place)));
    }

    void choose(String label) {
        Prompt.Question question = (Prompt.Question) editor.prompts().current().orElseThrow();
        editor.prompts()
                .answer(question.choices().stream()
                        .filter(choice -> choice.label().equals(label))
                        .findAny()
                        .orElseThrow()
                        .action());
    }

    void name(Path file) {
        Prompt.FileRequest request =
                (Prompt.FileRequest) editor.prompts().current().orElseThrow();
        editor.prompts().answer(() -> request.chosen().accept(file));
    }

    /** A copy of a frame's result, once that has a fidelity. */
    Frame result(int frame, Fidelity fidelity) {
        session().transport().seek(frame);
        Frame copy = new Frame(session().index().format());
        until(
                fidelity + " frame " + frame,
                () -> session().viewer().isIdle()
                        && session()
                                .viewer()
                                .read(shown -> {
                                    copy.copyFrom(shown.result());
                                    return shown.number() == frame && shown.fidelity() == fidelity;
                                })
                                .orElse(false));
        return copy;
    }

    @Override
    public void close() {
        editor.close();
    }
}
