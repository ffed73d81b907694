package org.reweave.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.reweave.ReweaveException;
import org.reweave.fault.BadInputException;
import org.reweave.io.Folders;
import org.reweave.io.OutputPolicy;
import org.reweave.media.input.FileList;

/** Does one job for each of several files, into a folder. A file that fails does not stop the rest. */
final class Batch {
    private final Map<Path, Path> inputsByOutput = new LinkedHashMap<>();
    private final Path folder;
    private final PrintWriter err;

    /** Restores one file. */
    @FunctionalInterface
    interface Work {
        void run(Path input, Path output) throws ReweaveException, InterruptedException;
    }

    /** Refuses outputs that would clash with each other or with an input. */
    Batch(List<Path> inputs, Path folder, PrintWriter err) {
        this.folder = folder;
        this.err = err;
        OutputPolicy policy = new OutputPolicy(OutputPolicy.Existing.REPLACE);
        inputs.forEach(input -> policy.protect(filesOf(input)));
        for (Path input : inputs) {
            Path output = folder.resolve(String.valueOf(input.getFileName()));
            policy.check(output);
            Path other = inputsByOutput.put(output, input);
            if (other != null) {
                throw new BadInputException(other + " and " + input + " would both become " + output + "; rename one");
            }
        }
    }

    private static List<Path> filesOf(Path input) {
        try {
            return FileList.closureOf(input);
        } catch (BadInputException reportedInItsTurn) {
            return List.of(input);
        }
    }

    /** Returns the worst exit status. An output has its name only when it is whole, so one that exists is finished. */
    int run(Work work, OutputPolicy.Existing existing, Failures failures) throws InterruptedException {
        Folders.make(folder);
        int status = 0;
        int skipped = 0;
        int failed = 0;
        for (Map.Entry<Path, Path> file : inputsByOutput.entrySet()) {
            if (existing == OutputPolicy.Existing.KEEP && Files.exists(file.getKey())) {
                skipped++;
                continue;
            }
            try {
                work.run(file.getValue(), file.getKey());
            } catch (ReweaveException e) {
                status = Math.max(status, failures.report(file.getValue(), e));
                failed++;
            }
        }
        err.println("reweave: " + (inputsByOutput.size() - skipped - failed) + " done, " + skipped + " already there, "
                + failed + " failed");
        return status;
    }
}
