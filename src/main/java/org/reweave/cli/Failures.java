package org.reweave.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.reweave.ReweaveException;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.fault.Reasons;
import org.reweave.fault.Secrets;
import picocli.CommandLine.ParameterException;

/** Puts each failure into a line or two, and gives its exit status. */
final class Failures {
    static final int FAILED = 1;
    static final int WRONG_CALL = 2;

    /** What a shell reports for Ctrl-C. */
    static final int INTERRUPTED = 130;

    private final PrintWriter err;
    private final BooleanSupplier debug;

    Failures(PrintWriter err, BooleanSupplier debug) {
        this.err = err;
        this.debug = debug;
    }

    int wrongCall(ParameterException wrong) {
        err.println("reweave: " + Secrets.hideInUrls(String.valueOf(wrong.getMessage())));
        err.println("Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_CALL;
    }

    int report(Throwable failure) {
        return report(describe(failure), failure);
    }

    /** For one file of a batch. */
    int report(Path file, Throwable failure) {
        String text = describe(failure);
        return report(text.contains(file.toString()) ? text : file + ": " + text, failure);
    }

    private int report(String text, Throwable failure) {
        err.println("reweave: " + text);
        if (debug.getAsBoolean()) {
            failure.printStackTrace(err);
        }
        if (failure instanceof InterruptedException) {
            return INTERRUPTED;
        }
        boolean badInput = failure instanceof BadInputException
                || (failure instanceof ReweaveException known && known.kind() == ReweaveException.Kind.BAD_INPUT);
        return badInput ? WRONG_CALL : FAILED;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof ReweaveException) {
            return Dialect.COMMAND_LINE.render(failure.getMessage());
        }
        if (failure instanceof InterruptedException) {
            return Objects.requireNonNullElse(failure.getMessage(), "stopped before the end; nothing was kept");
        }
        String text = Dialect.COMMAND_LINE.render(Reasons.ofFailure(failure));
        return Reasons.isExpected(failure) ? text : text + "; --debug shows where";
    }
}
