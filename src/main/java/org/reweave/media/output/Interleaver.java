package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.media.Ffmpeg;

/** Writes video beside the other tracks of the input that it came from. */
final class Interleaver implements VideoDestination {
    private final SideTracks others;
    private final ContainerHeader header;
    private final Destination destination;
    private long zero;

    /** Takes over the other tracks, even if it fails. */
    Interleaver(
            SideTracks others, Supplier<ContainerHeader> description, Function<ContainerHeader, Destination> opener) {
        this.others = others;
        try {
            header = description.get();
            destination = opener.apply(header);
        } catch (RuntimeException e) {
            others.close();
            throw e;
        }
    }

    @Override
    public void startAt(long time) {
        zero = time;
        others.startAt(time);
    }

    @Override
    public boolean wantsKeyFrameAt(long time) {
        return destination.wantsKeyFrameAt(time - zero);
    }

    /** Sound is given out after the picture that it follows, so that a segment's first frame comes before its sound. */
    @Override
    public void write(AVPacket picture) {
        long time = header.tracks().get(0).micros(picture.dts() == AV_NOPTS_VALUE ? picture.pts() : picture.dts());
        deliver(picture.stream_index(0));
        others.release(time, this::deliver);
    }

    private void deliver(AVPacket packet) {
        Ffmpeg.shift(packet, -header.tracks().get(packet.stream_index()).ticks(zero));
        destination.write(packet);
    }

    @Override
    public void finish(long end) {
        others.release(end, this::deliver);
        others.flush(this::deliver);
        destination.finish();
    }

    @Override
    public void commit() {
        destination.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return destination.commitAsPart();
    }

    @Override
    public void abandon() {
        destination.abandon();
    }

    @Override
    public void close() {
        try (others) {
            destination.close();
        }
    }
}
