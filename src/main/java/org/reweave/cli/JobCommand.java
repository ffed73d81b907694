package org.reweave.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.reweave.Address;
import org.reweave.Job;
import org.reweave.Listener;
import org.reweave.Report;
import org.reweave.ReweaveException;
import org.reweave.fault.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** A command that sets up one job of the public API, runs it and shows its progress. picocli fills in the fields. */
@SuppressWarnings("NullAway.Init")
abstract class JobCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "Where to write: a file, a folder, a URL or -. Repeatable.")
    private List<Address> outputs = new ArrayList<>();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private RunOptions running = new RunOptions();

    @Option(names = "--stats", paramLabel = "FILE", order = 92, description = "Write a JSON report.")
    private Optional<Path> stats = Optional.empty();

    @Option(names = "--quiet", order = 93, description = "Show no progress.")
    private boolean quiet;

    /** What to work on. Several files make a batch. */
    abstract List<Address> inputs() throws ReweaveException;

    /** The job for one input, with the command's own options set. */
    abstract Job<?> job(Address input);

    /** Comes before the first job of a batch. */
    void prepareBatch(List<Path> files, Listener listener) throws ReweaveException, InterruptedException {}

    /** Says what a job did. */
    void summarise(Report report, Progress progress) {
        progress.say(Summary.ofRemoval(report));
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    @Override
    public final Integer call() throws ReweaveException, InterruptedException {
        List<Address> inputs = inputs();
        if (inputs.isEmpty()) {
            throw new BadInputException("the folder holds nothing to work on");
        }
        boolean toFolder = spec.positionalParameters().get(0).isMultiValue()
                && outputs.size() == 1
                && outputs.get(0).file().filter(Files::isDirectory).isPresent()
                && inputs.get(0).file().filter(Files::isRegularFile).isPresent();
        if (inputs.size() == 1 && !toFolder) {
            run(inputs.get(0), outputs);
            return 0;
        }
        ParseResult typed = spec.commandLine().getParseResult();
        PrintWriter err = spec.commandLine().getErr();
        List<Path> files = inputs.stream()
                .map(input ->
                        input.file().orElseThrow(() -> wrongCall(input + " is no file, so it must be the only input")))
                .toList();
        Batch batch = new Batch(files, batchFolder(files, typed), err);
        if (files.size() > 1) {
            prepareBatch(files, new Progress(err, Progress.Style.NONE));
        }
        return batch.run(
                (input, output) -> run(Address.of(input), List.of(Address.of(output))),
                running.existing(),
                new Failures(err, () -> typed.hasMatchedOption("--debug")));
    }

    private Path batchFolder(List<Path> files, ParseResult typed) {
        String last = files.get(files.size() - 1).toString();

        if (Stream.of("--stats", "--masks-out", "--show").anyMatch(typed::hasMatchedOption)) {
            throw wrongCall("--stats, --masks-out and --show take one input, not several");
        }
        return outputs.stream()
                .flatMap(output -> output.file().stream())
                .filter(path -> outputs.size() == 1
                        && (Files.isDirectory(path) || !path.toString().matches(".*[^/.]\\.\\p{Alpha}\\w{1,3}")))
                .findAny()
                .orElseThrow(() -> wrongCall("'" + last + "' is one of several inputs, so -o must name one folder"));
    }

    private ParameterException wrongCall(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    private void run(Address input, List<Address> places) throws ReweaveException, InterruptedException {
        protectSettingsFrom(places);
        Job<?> job = configuredJob(input);
        places.forEach(job::output);
        try (Progress progress = new Progress(
                spec.commandLine().getErr(), quiet ? Progress.Style.NONE : Progress.Style.forStandardError())) {
            job.listener(progress);
            Report report = job.run();
            summarise(report, progress);
            progress.done(report);
        }
    }

    private void protectSettingsFrom(List<Address> places) {
        ParseResult typed = spec.commandLine().getParseResult();
        SettingsFiles.protect(
                spec,
                Stream.concat(
                                places.stream().map(Address::file),
                                Stream.of("--stats", "--masks-out", "--sheet")
                                        .map(option -> typed.matchedOptionValue(option, Optional.<Path>empty())))
                        .flatMap(Optional::stream));
    }

    private Job<?> configuredJob(Address input) {
        return Values.configuring(spec, () -> {
            Job<?> job = job(input);
            reading.applyTo(job);
            running.applyTo(job);
            stats.ifPresent(job::stats);
            return job;
        });
    }
}
