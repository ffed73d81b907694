package org.reweave.edit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.reweave.edit.document.Draft;
import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Task;
import org.reweave.edit.task.Tasks;
import org.reweave.io.Folders;
import org.reweave.io.MediaFolder;

/** Opens and closes sessions, and sees to it that no work is lost on the way. */
public final class Editor implements AutoCloseable {
    private final Services services;
    private Optional<Session> session = Optional.empty();
    private List<Recovery.Leftover> leftovers;

    /** The output that the editor was started with belongs to the first clip. */
    private Optional<Path> output;

    private boolean finished;

    /** The listener hears each message, and {@code wake} that there is something to {@link #update}; on any thread. */
    public Editor(Settings settings, Consumer<Messages.Message> listener, Runnable wake) {
        Messages messages = new Messages(listener.andThen(message -> wake.run()));
        services = new Services(settings, new Tasks(messages, wake), messages, new Prompts(), wake);
        leftovers = Recovery.leftovers(settings.stateFolder());
        output = settings.output();
    }

    /** Takes in what other threads have done, and starts what is due. Call it also a few times a second. */
    public void update() {
        tasks().update();
        session.filter(any -> !finished).ifPresent(Session::update);
    }

    public void chooseFile() {
        Predicate<Path> listed = file -> MediaFolder.isNamedAsVideoOrPicture(file) || Opening.isProject(file);
        Path folder = session.map(open -> open.clip().outputFolder(services.settings()))
                .orElse(Path.of(""));
        prompts()
                .ask(new Prompt.FileRequest(
                        "Open a video, a photograph or a project",
                        Prompt.Access.READ,
                        folder,
                        listed,
                        file -> open(Opening.of(file))));
    }

    /** The function puts a bundled clip into a folder. */
    public void openDemo(UnaryOperator<Path> unpack) {
        Path folder = services.settings().demoFolder();
        tasks().start(
                        Task.Kind.OPEN,
                        "Unpacking the demo",
                        progress -> {
                            Folders.make(folder);
                            return unpack.apply(folder);
                        },
                        file -> open(Opening.of(file)));
    }

    /** What is open stays so until the other has turned out to be usable. */
    public void open(Opening opening) {
        read(
                opening,
                opened -> leave(() -> {
                    // Leaving may just have saved to the very project that was read.
                    if (session.filter(old -> opened.isKeptIn(old.work().projectFile()))
                            .isPresent()) {
                        read(opening.withInput(opened.clip().file()), this::begin);
                    } else {
                        begin(opened);
                    }
                }));
    }

    private void read(Opening opening, Consumer<Opening.Opened> then) {
        tasks().running(Task.Kind.OPEN).ifPresent(Task::abandon);
        Optional<Clip> known = session.map(Session::clip);
        Task.Work<Opening.Outcome> reading = progress -> opening.read(
                file -> known.filter(clip -> clip.isStillAt(file)).orElseGet(() -> openClip(file, progress)));
        tasks().start(Task.Kind.OPEN, "Opening " + opening.name(), reading, outcome -> {
            if (outcome instanceof Opening.Opened opened) {
                then.accept(opened);
            } else if (outcome instanceof Opening.InputMissing missing) {
                String text = missing.named()
                        .map(file -> file + " has been moved or deleted.")
                        .orElse("The project does not name its video.");
                Path near =
                        opening.project().orElse(Path.of("")).toAbsolutePath().resolveSibling("");
                prompts()
                        .ask(
                                "Where is the input?",
                                text,
                                new Prompt.Choice(
                                        "Locate…",
                                        () -> chooseInput(near, file -> read(opening.withInput(file), then))));
            }
        });
    }

    private Clip openClip(Path file, DoubleConsumer progress) {
        return Clip.open(file, services.settings().threads(), messages()::warn, progress);
    }

    private void chooseInput(Path folder, Consumer<Path> chosen) {
        prompts()
                .ask(new Prompt.FileRequest(
                        "Locate the input", Prompt.Access.READ, folder, MediaFolder::isNamedAsVideoOrPicture, chosen));
    }

    private void begin(Opening.Opened opened) {
        Exporting exporting = session.filter(old -> old.clip().equals(opened.clip()))
                .map(Session::exporting)
                .orElseGet(() -> new Exporting(services, output));
        output = Optional.empty();
        end();
        Work work = new Work(services, opened);
        services.settings().grow().ifPresent(pixels -> work.document().amend(draft -> draft.withGrow(pixels)));
        session = Optional.of(new Session(services, opened.clip(), work, exporting));
        messages().tell("opened " + opened.clip().file());
        leftovers = Recovery.leftovers(services.settings().stateFolder());
        leftovers.stream().filter(opened::mayRestore).findFirst().ifPresent(left -> offer(left, opened));
    }

    private void offer(Recovery.Leftover leftover, Opening.Opened opened) {
        Opening restoring = new Opening(
                Optional.of(opened.clip().file()), leftover.savedAs().or(opened::projectFile), Optional.of(leftover));
        prompts()
                .ask(
                        "Restore unsaved work?",
                        changesOf(leftover),
                        new Prompt.Choice("Restore", () -> open(restoring)),
                        new Prompt.Choice("Discard", () -> forget(leftover)));
    }

    /** Asks first, since it cannot be undone. */
    public void discard(Recovery.Leftover leftover) {
        prompts().ask("Discard this work?", changesOf(leftover), new Prompt.Choice("Discard", () -> forget(leftover)));
    }

    private static String changesOf(Recovery.Leftover leftover) {
        return "Changes to " + leftover.name() + " from " + leftover.when() + " were not saved.";
    }

    private void forget(Recovery.Leftover leftover) {
        leftover.discard();
        leftovers = Recovery.leftovers(services.settings().stateFolder());
    }

    /** Asks for the new place of an input that was moved, and goes on with the same document. */
    public void locateInput() {
        session.ifPresent(old -> chooseInput(
                old.clip().outputFolder(services.settings()),
                file -> tasks().start(
                                Task.Kind.OPEN,
                                "Opening " + file.getFileName(),
                                progress -> openClip(file, progress)
                                        .requireSameAs(old.clip().fingerprint(), "this work"),
                                clip -> relink(old, clip))));
    }

    private void relink(Session old, Clip clip) {
        if (session.filter(old::equals).isPresent()) {
            old.close();
            old.document().markSaved(Draft.EMPTY);
            Session relinked = new Session(services, clip, old.work(), old.exporting());
            relinked.transport().seek(old.transport().frame());
            old.work().keep(clip);
            session = Optional.of(relinked);
            messages().current().forEach(messages()::dismiss);
            messages().tell("opened " + clip.file());
        }
    }

    public void quit() {
        leave(() -> finished = true);
    }

    /** Goes on once the user has let go of an export that is under way, and of what is unsaved. */
    private void leave(Runnable then) {
        if (session.filter(open -> open.exporting().isBusy()).isPresent()) {
            prompts()
                    .ask(
                            "Stop the export?",
                            "It is not finished, and nothing of it will be kept.",
                            new Prompt.Choice("Stop it", () -> askToSave(then)));
        } else {
            askToSave(then);
        }
    }

    private void askToSave(Runnable then) {
        session.filter(open -> open.document().isUnsaved())
                .ifPresentOrElse(
                        open -> prompts()
                                .ask(
                                        "Save changes to " + open.title() + "?",
                                        open.isTracking()
                                                ? "Its tracking is not finished, and goes on when it is opened again."
                                                : "What you have marked since the last save is lost otherwise.",
                                        new Prompt.Choice(
                                                "Save", () -> open.work().save(open.clip(), then)),
                                        new Prompt.Choice("Don't save", () -> {
                                            open.work().discard();
                                            then.run();
                                        })),
                        then);
    }

    private void end() {
        Stream.of(Task.Kind.FIND, Task.Kind.EXPORT)
                .forEach(kind -> tasks().running(kind).ifPresent(Task::abandon));
        session.ifPresent(open -> {
            open.close();
            open.work().close();
        });
        session = Optional.empty();
    }

    /** Whether the user has quit. */
    public boolean isFinished() {
        return finished;
    }

    public Optional<Session> session() {
        return session;
    }

    /** Work that earlier editors left unsaved. */
    public List<Recovery.Leftover> leftovers() {
        return leftovers;
    }

    public Tasks tasks() {
        return services.tasks();
    }

    public Messages messages() {
        return services.messages();
    }

    public Prompts prompts() {
        return services.prompts();
    }

    /** What is still unsaved is kept for the next editor. */
    @Override
    public void close() {
        end();
        tasks().close();
    }
}
