package org.reweave.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.reweave.Box;
import org.reweave.Logo;
import org.reweave.Selection;

/** One value of {@code --logo}. */
sealed interface LogoChoice {
    void applyTo(Selection<?> job);

    /** A file that exists is a file, whatever its name looks like; all but one named {@code auto}. */
    static LogoChoice parse(String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return new Anywhere();
        }
        if (isFile(text)) {
            return new Pictured(Path.of(text));
        }
        if (text.matches("(?is)[\\s(\\[]*(delogo=)?([xywh]\\s*=\\s*)?-?\\d.*")
                && !text.matches("(?s).*\\.\\p{Alpha}{3,4}")) {
            return new Within(Box.parse(text));
        }
        throw new IllegalArgumentException(
                "'" + text + "' is not auto, a box such as 20,20,120,60, or a file that exists");
    }

    private static boolean isFile(String text) {
        try {
            return !text.isEmpty() && Files.exists(Path.of(text));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    record Anywhere() implements LogoChoice {
        @Override
        public void applyTo(Selection<?> job) {
            job.logos();
        }
    }

    record Within(Box hint) implements LogoChoice {
        @Override
        public void applyTo(Selection<?> job) {
            job.logo(hint);
        }
    }

    record Pictured(Path artwork) implements LogoChoice {
        @Override
        public void applyTo(Selection<?> job) {
            job.logo(artwork);
        }
    }

    /** What {@code auto} turns into in a batch of pictures. */
    record Learnt(Logo logo) implements LogoChoice {
        @Override
        public void applyTo(Selection<?> job) {
            job.logo(logo);
        }
    }
}
