package org.reweave.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;

/** Gives finished outputs their names. One that fails must not cost the others theirs. */
public final class Commits {
    /** A folder that went away fails each of its thousand pictures alike. */
    private static final int MOST_NAMED = 3;

    private Commits() {}

    /** Tries every one, and then throws their failures as one. */
    public static <T> void all(Iterable<T> outputs, Consumer<T> commit) {
        List<RuntimeException> failures = new ArrayList<>();
        for (T output : outputs) {
            try {
                commit.accept(output);
            } catch (RunFailedException | BadInputException failure) {
                failures.add(failure);
            }
        }
        if (failures.size() == 1) {
            throw failures.get(0);
        }
        if (!failures.isEmpty()) {
            String first = failures.stream()
                    .limit(MOST_NAMED)
                    .map(Throwable::getMessage)
                    .collect(Collectors.joining("; "));
            int more = failures.size() - MOST_NAMED;
            throw new RunFailedException(more > 0 ? first + "; and " + more + " more" : first, failures.get(0));
        }
    }
}
