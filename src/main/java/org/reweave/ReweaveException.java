package org.reweave;

import java.util.concurrent.CancellationException;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.fault.RunFailedException;

/** A job's failure. The message is a line for the user that names the cause. */
public final class ReweaveException extends Exception {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    /** Whose fault it was. */
    public enum Kind {
        /** The job was wrongly set up, or an input is unusable. */
        BAD_INPUT,
        /** Something went wrong on the way, such as a full disk. */
        RUN_FAILED
    }

    ReweaveException(Kind kind, RuntimeException cause, Dialect dialect) {
        super(dialect.render(cause.getMessage()), cause);
        this.kind = kind;
    }

    /** Work whose failures are the internal ones. */
    @FunctionalInterface
    interface Work<T> {
        T run() throws InterruptedException;
    }

    /** Does some work, and throws its failures as the API promises them. */
    static <T> T translating(Dialect dialect, Work<T> work) throws ReweaveException, InterruptedException {
        try {
            return work.run();
        } catch (BadInputException e) {
            throw new ReweaveException(Kind.BAD_INPUT, e, dialect);
        } catch (RunFailedException e) {
            throw new ReweaveException(Kind.RUN_FAILED, e, dialect);
        } catch (CancellationException e) {
            Thread.interrupted();
            throw new InterruptedException();
        } catch (InterruptedException e) {
            throw e.getMessage() == null ? e : new InterruptedException(dialect.render(e.getMessage()));
        }
    }

    /** Whose fault it was. */
    public Kind kind() {
        return kind;
    }
}
