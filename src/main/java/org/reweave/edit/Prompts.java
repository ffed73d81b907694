package org.reweave.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.io.OutputPolicy;

/** The prompt that is up. */
public final class Prompts {
    private Optional<Prompt> current = Optional.empty();

    public Optional<Prompt> current() {
        return current;
    }

    void ask(Prompt prompt) {
        current = Optional.of(prompt);
    }

    void ask(String title, String text, Prompt.Choice... choices) {
        ask(new Prompt.Question(title, text, List.of(choices)));
    }

    /** Goes on at once if the name is free. */
    void confirmReplacing(Path file, Consumer<OutputPolicy.Existing> writer) {
        if (Files.isRegularFile(file)) {
            ask(
                    "Replace " + file.getFileName() + "?",
                    "A file of that name exists. It stays as it is until the new one is whole.",
                    new Prompt.Choice("Replace", () -> writer.accept(OutputPolicy.Existing.REPLACE)));
        } else {
            writer.accept(OutputPolicy.Existing.KEEP);
        }
    }

    public void cancel() {
        current = Optional.empty();
    }

    /** Takes the prompt down before its answer acts, which may put up another. */
    public void answer(Runnable action) {
        cancel();
        action.run();
    }
}
