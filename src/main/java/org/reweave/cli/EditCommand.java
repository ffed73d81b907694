package org.reweave.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.reweave.Address;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.demo.Clip;
import org.reweave.edit.Opening;
import org.reweave.edit.Settings;
import org.reweave.edit.task.Messages;
import org.reweave.edit.ui.EditorWindow;
import org.reweave.edit.ui.SoundPlayer;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.job.JobSpec;
import org.reweave.job.ProjectJobs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "edit",
        description = "Mark, track, review and export in a window.",
        footer = {
            "",
            "Examples:",
            "  reweave edit",
            "  reweave edit in.mp4 --project job.json -o out.mp4",
            "  reweave edit job.json",
            "  reweave edit photo.jpg"
        })
@SuppressWarnings("NullAway.Init")
final class EditCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", arity = "0..1", description = "A video, a photograph or a project.")
    private Optional<Address> input = Optional.empty();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "The file to export to (default: ask).")
    private Optional<Address> output = Optional.empty();

    @Option(
            names = "--project",
            paramLabel = "FILE",
            order = 2,
            description = "The project to open, or to save to if it is new (default: ask).")
    private Optional<Path> project = Optional.empty();

    @Option(names = "--grow", paramLabel = "PX", order = 21, description = "Widen what is removed.")
    private Optional<Integer> grow = Optional.empty();

    @Mixin
    private FillOptions fill = new FillOptions();

    @Mixin
    private EncodingOptions encoding = new EncodingOptions();

    @Mixin
    private RunOptions running = new RunOptions();

    @Override
    public Integer call() throws InterruptedException {
        JobSpec job = JobSpec.of(settings());
        Optional<Path> out = output.map(address -> fileOf(address, "write"));
        out.ifPresent(file -> SettingsFiles.protect(spec, Stream.of(file)));
        Settings settings = new Settings(
                ProjectJobs.like(job),
                out,
                job.existing(),
                grow.map(OptionalInt::of).orElse(OptionalInt.empty()),
                Settings.usualStateFolder(),
                SoundPlayer::new);
        EditorWindow.run(settings, opening(), demos(), this::print);
        return 0;
    }

    /** A restoration checks the options as {@code remove} would. It is never run, so its input does not matter. */
    private Restoration settings() {
        return Values.configuring(spec, () -> {
            Restoration job = Reweave.remove(Path.of(""));
            fill.applyTo(job);
            encoding.applyTo(job);
            running.applyTo(job);
            grow.ifPresent(job::grow);
            return job;
        });
    }

    private static Path fileOf(Address address, String verb) {
        return address.file()
                .orElseThrow(() -> new BadInputException("the editor can " + verb + " only files, and " + address
                        + " is none; " + Setting.REMOVE + " with " + Setting.SHOW + " takes streams"));
    }

    private Optional<Opening> opening() {
        Optional<Opening> named = input.map(address -> Opening.of(fileOf(address, "open")));
        if (project.isEmpty()) {
            return named;
        }
        if (named.flatMap(Opening::project).isPresent()) {
            throw new BadInputException("name one project, as the input or with " + Setting.PROJECT);
        }
        return Optional.of(new Opening(named.flatMap(Opening::input), project, Optional.empty()));
    }

    private static List<EditorWindow.Demo> demos() {
        return Stream.of(Clip.values())
                .map(clip -> new EditorWindow.Demo(
                        clip.name().charAt(0) + clip.name().substring(1).toLowerCase(Locale.ROOT),
                        clip::unpackCluttered))
                .toList();
    }

    private void print(Messages.Message message) {
        Progress lines = new Progress(spec.commandLine().getErr(), Progress.Style.NONE);
        if (message.level() == Messages.Level.WARNING) {
            lines.warning(message.text());
        } else {
            lines.notice(message.text());
        }
    }
}
