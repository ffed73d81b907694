package org.reweave.link;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.reweave.io.OutputFile;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;

/** Writes each slot's samples to an {@code .rws} file. */
public final class RwsWriter implements Sink {
    private final OutputFile file;
    private final StreamHeader header;
    private final FileEncryption encryption;
    private @Nullable OutputStream out;
    private int frames;

    public RwsWriter(OutputFile file, StreamHeader header, Optional<LinkKey> key) {
        this.file = file;
        this.header = header;
        encryption = key.map(own -> FileEncryption.of(SessionId.fresh(), own)).orElse(FileEncryption.NONE);
    }

    @Override
    public void write(Slot slot) {
        try {
            stream()
                    .write(encryption.seal(
                            FileEncryption.Piece.FRAME,
                            frames,
                            FrameRecord.of(slot.frame(), slot.samples()).bytes()));
        } catch (IOException e) {
            throw file.failure(e);
        }
        frames = Math.incrementExact(frames);
    }

    private OutputStream stream() throws IOException {
        if (out == null) {
            out = file.newStream();
            out.write(encryption.preamble());
            out.write(encryption.seal(FileEncryption.Piece.HEADER, 0, header.toBytes()));
        }
        return out;
    }

    @Override
    public void finish() {
        try (OutputStream last = stream()) {
            last.write(encryption.seal(FileEncryption.Piece.END, frames, new byte[] {FrameRecord.END}));
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public void commit() {
        file.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return file.commitAsPart().stream().toList();
    }

    @Override
    public void abandon() {
        file.close();
    }

    @Override
    public void close() {
        try (file) {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
