package org.reweave.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.reweave.concurrent.Background;
import org.reweave.fault.BadInputException;
import org.reweave.media.input.Input;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code reweave} command. */
@Command(
        name = "reweave",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Removes logos and obstacles from video, and rebuilds video from 1%% of its pixels.",
        subcommands = {
            RemoveCommand.class,
            InpaintCommand.class,
            FindCommand.class,
            JoinCommand.class,
            EditCommand.class,
            SendCommand.class,
            ReceiveCommand.class,
            DevicesCommand.class,
            DemoCommand.class
        },
        footer = {
            "",
            "Examples:",
            "  reweave demo",
            "  reweave remove in.mp4 --box 20,20,120,60 -o out.mp4",
            "  reweave edit in.mp4",
            "  reweave remove --help",
            "",
            "Exit status: 0 done, 1 failed while running, 2 wrong call or unusable input."
        })
public final class Main {
    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            order = 100,
            description = "Show a stack trace with an error.")
    private boolean debug;

    private List<Path> argumentFiles = List.of();

    private Main() {}

    List<Path> argumentFiles() {
        return argumentFiles;
    }

    public static void main(String[] args) {
        // JavaCPP would otherwise take the frames in FFmpeg's memory for a leak.
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        if (args.length == 1 && args[0].equals("--version")) {
            // Reading the commands' annotations would take longer than all the rest.
            System.out.println(version());
            return;
        }
        // FFmpeg takes about as long to load as the options do to read, so the two go side by side.
        CompletableFuture<?> loading = isJob(args)
                ? CompletableFuture.runAsync(Input::preload, work -> Background.start("load", work))
                : CompletableFuture.completedFuture(args);
        int status = new StopOnSignal().run(() -> run(writer(System.out), writer(System.err), args));
        // A job that needed FFmpeg has reported any failure to load it.
        loading.handle((done, failure) -> status).join();
        System.exit(status);
    }

    private static boolean isJob(String[] args) {
        return args.length > 2 && !args[0].startsWith("-");
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, Charset.defaultCharset());
    }

    static CommandLine commands() {
        CommandLine line = new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
        Values.register(line);
        return line;
    }

    /** Runs a command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commands().setOut(out).setErr(err);
        Main main = line.getCommand();
        Failures failures = new Failures(err, () -> main.debug);
        line.setParameterExceptionHandler((wrong, given) -> failures.wrongCall(wrong));
        line.setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure));
        if (args.length == 0) {
            line.usage(err);
            return Failures.WRONG_CALL;
        }
        try {
            String[] expanded = ArgumentFiles.expand(args).toArray(String[]::new);
            main.argumentFiles = ArgumentFiles.filesOf(args).toList();
            return line.execute(withPreset(expanded));
        } catch (BadInputException e) {
            return failures.report(e);
        } catch (OutOfMemoryError | LinkageError e) {
            return failures.report(e);
        }
    }

    /**
     * Puts a preset file's options right after the command's name, so that they are read and checked as typed ones are.
     */
    private static String[] withPreset(String[] args) {
        if (Stream.of(args).noneMatch(argument -> argument.startsWith("--preset"))) {
            return args;
        }

        ParseResult parsed;
        try {
            parsed = commands().parseArgs(args);
        } catch (ParameterException reportedByTheRealParse) {
            return args;
        }
        List<String> all = new ArrayList<>(parsed.expandedArgs());
        if (parsed.hasSubcommand()) {
            all.addAll(
                    all.indexOf(parsed.subcommand().commandSpec().name()) + 1,
                    PresetFile.arguments(parsed.subcommand()));
        }
        return all.toArray(String[]::new);
    }

    private static String version() {
        return "reweave "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {version()};
        }
    }
}
