package org.reweave;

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

    ReweaveException(Kind kind, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.kind = kind;
    }

    /** Whose fault it was. */
    public Kind kind() {
        return kind;
    }
}
