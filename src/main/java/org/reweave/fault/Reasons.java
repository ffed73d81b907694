package org.reweave.fault;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Puts a failure into the words that users know from other programs. */
public final class Reasons {
    private Reasons() {}

    /** It may hold the placeholders of settings. */
    public static String ofFailure(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more, as in " + Setting.JVM_OPTION.of("-Xmx8g");
        }
        return isExpected(failure) ? String.valueOf(failure.getMessage()) : "unexpected " + failure;
    }

    /** Whether it has a cause that the user can mend, and is no defect. */
    public static boolean isExpected(Throwable failure) {
        return failure instanceof BadInputException
                || failure instanceof RunFailedException
                || failure instanceof OutOfMemoryError;
    }

    public static String of(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason.toLowerCase(Locale.ROOT);
    }
}
