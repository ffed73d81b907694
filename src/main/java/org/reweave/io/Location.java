package org.reweave.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.reweave.fault.Secrets;

/** Where frames are read from or written to. Its text hides passwords and keys, and so is fit for messages. */
public sealed interface Location {
    /** Reads a URL, {@code camera:N}, {@code -}, or else a file's name. */
    static Location parse(String text) {
        if (text.equals("-")) {
            return new Standard();
        }
        if (text.matches("(?i)camera:\\d{1,3}")) {
            return new Camera(Integer.parseInt(text.substring(text.indexOf(':') + 1)));
        }
        return text.matches("(?s)\\p{Alpha}[\\p{Alnum}+]+://.*") ? new Url(text) : new File(Path.of(text));
    }

    default Optional<Path> file() {
        return this instanceof File own ? Optional.of(own.path) : Optional.empty();
    }

    /** Takes this place's secrets out of a message that another program wrote. */
    default String hideSecretsIn(String message) {
        return message;
    }

    /** A file, a folder, or numbered pictures. */
    record File(Path path, Naming naming) implements Location {
        /** Whether a {@code %d} in the name stands for a number. */
        public enum Naming {
            PATTERN,
            LITERAL
        }

        public File(Path path) {
            this(path, Naming.PATTERN);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    record Url(String text) implements Location {
        public String scheme() {
            return text.substring(0, text.indexOf(':')).toLowerCase(Locale.ROOT);
        }

        @Override
        public String hideSecretsIn(String message) {
            return Secrets.hide(text, message);
        }

        @Override
        public String toString() {
            return Secrets.masked(text);
        }
    }

    record Camera(int number) implements Location {
        @Override
        public String toString() {
            return "camera:" + number;
        }
    }

    /** Frames that a program holds. */
    record Memory() implements Location {
        @Override
        public String toString() {
            return "memory";
        }
    }

    /** Standard input or output. */
    record Standard() implements Location {
        @Override
        public String toString() {
            return "-";
        }
    }
}
