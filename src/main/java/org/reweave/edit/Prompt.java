package org.reweave.edit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the editor must know before it goes on. The window shows one at a time, and may cancel any. */
public sealed interface Prompt {
    /** The first choice is the usual one. */
    record Question(String title, String text, List<Choice> choices) implements Prompt {}

    record Choice(String label, Runnable action) {}

    /**
     * Asks for a file's name.
     *
     * @param suggestion a folder to start in, or a file to write
     * @param listed the files that are worth showing
     */
    record FileRequest(String title, Access access, Path suggestion, Predicate<Path> listed, Consumer<Path> chosen)
            implements Prompt {}

    /** What will be done to a file. */
    enum Access {
        READ,
        WRITE
    }
}
