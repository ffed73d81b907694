package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;

/** One file, device or pipe. */
final class FileDestination implements Destination {
    private final OutputFile file;
    private final Muxer muxer;

    /** Takes over the file. Its clock starts at {@code zero} microseconds of the output's. */
    FileDestination(OutputFile file, ContainerHeader header, OutputPolicy.Writing writing, long zero) {
        this.file = file;
        try {
            muxer = new Muxer(file.writing(), file.name().toString(), header, writing, zero);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public void write(AVPacket packet) {
        muxer.write(packet);
    }

    @Override
    public void finish() {
        muxer.finish();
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
        muxer.close();
        file.close();
    }
}
