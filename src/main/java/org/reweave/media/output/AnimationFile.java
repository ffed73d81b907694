package org.reweave.media.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.reweave.io.OutputFile;
import org.reweave.media.animation.AnimationEncoder;
import org.reweave.media.animation.AnimationFrame;

/** Writes an encoder's bytes. A header that counts the frames is corrected at the end, so a pipe gets all only then. */
final class AnimationFile implements AutoCloseable {
    private final OutputFile file;
    private final AnimationEncoder encoder;
    private final Optional<Path> spool;
    private final OutputStream out;
    private int frames;

    AnimationFile(OutputFile file, AnimationEncoder encoder) {
        this.file = file;
        this.encoder = encoder;
        boolean seekable = file.writing()
                .file()
                .filter(path -> !OutputFile.isDeviceOrPipe(path))
                .isPresent();
        try {
            spool = encoder.countsFrames() && !seekable
                    ? Optional.of(Files.createTempFile("reweave-", ".tmp"))
                    : Optional.empty();
            out = spool.isPresent() ? Files.newOutputStream(spool.get()) : file.newStream();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    boolean isEmpty() {
        return frames == 0;
    }

    void write(AnimationFrame frame) {
        try {
            if (frames++ == 0) {
                // Until it is corrected, this count lets a player show all that a crash leaves.
                out.write(encoder.header(Integer.MAX_VALUE));
            }
            out.write(encoder.encode(frame));
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    void finish() {
        try (out) {
            if (isEmpty()) {
                return;
            }
            out.write(encoder.finish());
            if (encoder.countsFrames()) {
                Path written = spool.or(() -> file.writing().file()).orElseThrow();
                try (RandomAccessFile again = new RandomAccessFile(written.toFile(), "rw")) {
                    again.write(encoder.header(frames));
                }
            }
            if (spool.isPresent()) {
                try (OutputStream pipe = file.newStream()) {
                    Files.copy(spool.get(), pipe);
                }
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
            if (spool.isPresent()) {
                Files.deleteIfExists(spool.get());
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
