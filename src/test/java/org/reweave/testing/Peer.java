package org.reweave.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.reweave.cli.Main;

/** Another program that a test has started. It ends with the test, and by itself if the test does not. */
public record Peer(Process process, Path log) implements AutoCloseable {
    /** A moving card and a tone at their own rate, with a key frame each half second. */
    public static final String LIVE_CARD =
            "ffmpeg -v error -nostdin -re -f lavfi -i testsrc2=size=160x120:rate=20 -f lavfi -i sine"
                    + " -c:v libx264 -preset ultrafast -tune zerolatency -g 10 -c:a aac";

    public static Peer start(Path folder, Object... command) {
        List<String> words = Outcome.words(command);
        Needs.program(words.get(0));
        return start(folder, new ProcessBuilder(words));
    }

    /** The product in a process of its own. */
    public static ProcessBuilder reweave(Object... arguments) {
        List<String> command =
                Outcome.java("--add-modules=jdk.incubator.vector -XX:+UseSerialGC", Main.class.getName());
        command.addAll(Outcome.words(arguments));
        return new ProcessBuilder(command);
    }

    public static Peer start(Path folder, ProcessBuilder program) {
        try {
            if (!program.command().contains(Main.class.getName())) {
                program.environment().remove("LD_PRELOAD");
            }
            Path log = Files.createTempFile(folder, "peer", ".log");
            Process process = program.directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES).execute(process::destroyForcibly);
            return new Peer(process, log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int status() {
        return process.onExit().join().exitValue();
    }

    public String said() {
        return Await.text(log);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
