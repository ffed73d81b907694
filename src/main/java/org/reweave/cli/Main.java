package org.reweave.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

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

    private Main() {}

    public static void main(String[] args) {
        // JavaCPP would otherwise take the frames in FFmpeg's memory for a leak.
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        int status;
        try (StopOnSignal stop = new StopOnSignal(Thread.currentThread())) {
            stop.arm();
            status = run(
                    new PrintWriter(System.out, true, Charset.defaultCharset()),
                    new PrintWriter(System.err, true, Charset.defaultCharset()),
                    args);
        }
        System.exit(status);
    }

    /** Runs a command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine line = new CommandLine(main).setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true);
        Values.register(line);
        Failures failures = new Failures(err, () -> main.debug);
        line.setParameterExceptionHandler((wrong, given) -> failures.wrongCall(wrong));
        line.setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure));
        if (args.length == 0) {
            line.usage(err);
            return Failures.WRONG_CALL;
        }
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | LinkageError e) {
            return failures.report(e);
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "reweave "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
