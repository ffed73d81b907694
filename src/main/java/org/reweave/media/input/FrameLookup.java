package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.media.Ffmpeg;
import org.reweave.pipeline.Excerpt;

/** Looks up a file's key frames and its end, reading no more of it than it must. Times are in seconds. */
public record FrameLookup(Path file, ReadOptions reading) {
    private static final int MOST_REORDERING = 17;

    /** The first key frame in an excerpt. */
    public OptionalDouble firstIn(Excerpt excerpt) {
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try (PacketFile packets = PacketFile.videoFrom(file, reading, excerpt.from())) {
            while (packets.read(packet) && !excerpt.endsBy(packets.secondsOf(packet))) {
                if (Ffmpeg.isKey(packet) && !excerpt.startsAfter(packets.secondsOf(packet))) {
                    return OptionalDouble.of(packets.secondsOf(packet));
                }
            }
            return OptionalDouble.empty();
        } finally {
            av_packet_free(packet);
        }
    }

    /** When the last frame of an excerpt starts. A header's length may be an estimate, or the sound's. */
    public double lastFrame(Excerpt excerpt) {
        double stated;
        try (PacketFile packets = new PacketFile(file, reading, PacketFile.Content.VIDEO)) {
            stated = packets.statedSeconds();
        }
        double last = 0;
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try (PacketFile packets = PacketFile.videoFrom(file, reading, Math.min(stated, excerpt.to()))) {
            for (int beyond = 0; beyond < MOST_REORDERING && packets.read(packet); ) {
                double seconds = packets.secondsOf(packet);
                if (excerpt.endsBy(seconds)) {
                    beyond++;
                } else if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
                    last = Math.max(last, seconds);
                }
            }
            return last;
        } finally {
            av_packet_free(packet);
        }
    }
}
