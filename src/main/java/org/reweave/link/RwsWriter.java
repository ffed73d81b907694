package org.reweave.link;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.reweave.pipeline.OutputFile;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.sparse.SamplePattern;

/** Writes each slot's samples to an {@code .rws} file. */
public final class RwsWriter implements Sink {
    private final OutputFile file;
    private final StreamHeader header;
    private final FrameRecord record;
    private @Nullable OutputStream out;

    public RwsWriter(OutputFile file, StreamHeader header, SamplePattern pattern) {
        this.file = file;
        this.header = header;
        record = new FrameRecord(pattern.count() * header.format().layout().planes());
    }

    @Override
    public void write(Slot slot) {
        try {
            stream().write(record.pack(slot.frame(), slot.samples()));
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private OutputStream stream() throws IOException {
        if (out == null) {
            out = Files.newOutputStream(file.writing());
            out.write(header.toBytes());
        }
        return out;
    }

    @Override
    public void finish() {
        try (OutputStream last = stream()) {
            last.write(FrameRecord.END);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public void commit() {
        file.commit();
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
