package org.reweave.fault;

/** A failure of work that was rightly asked for, such as a full disk. The message names the cause. */
public class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailedException(String message) {
        super(message);
    }

    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
