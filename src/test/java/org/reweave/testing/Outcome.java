package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.reweave.cli.Main;

/** How a command ended. */
public record Outcome(int status, String out, String err) {
    /** Runs reweave in this JVM. A string is split at spaces; a path stays one argument. */
    public static Outcome reweave(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                words(arguments).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The same on a thread of its own. */
    public static CompletableFuture<Outcome> inBackground(Object... arguments) {
        return onOwnThread(() -> reweave(arguments));
    }

    private static <T> CompletableFuture<T> onOwnThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    /** The command line of another JVM that has this one's classes. */
    public static List<String> java(Object... arguments) {
        List<String> command = new ArrayList<>(words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--enable-native-access=ALL-UNNAMED -cp",
                Path.of(System.getProperty("java.class.path"))));
        command.addAll(words(arguments));
        return command;
    }

    /** Runs a program to its end. */
    public static Outcome of(ProcessBuilder program) {
        try {
            Process process = program.start();
            try {
                process.getOutputStream().close();
                // Other threads read, so that a test's timeout can interrupt the wait.
                CompletableFuture<String> out = onOwnThread(() -> text(process.getInputStream()));
                CompletableFuture<String> err = onOwnThread(() -> text(process.getErrorStream()));
                return new Outcome(process.waitFor(), out.get(), err.get());
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument ->
                        argument instanceof String text ? Stream.of(text.split(" ")) : Stream.of(argument.toString()))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static String text(InputStream in) {
        try {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Outcome succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Checks for exit status 2 and a message of at most two lines. */
    public void refused(String... cause) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(cause);
        assertThat(err.lines()).hasSizeLessThanOrEqualTo(2);
    }
}
