package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Timing;
import org.reweave.media.Ffmpeg;

/** The times of a file's frames, found by reading its packets without decoding them, as far as they are asked for. */
final class FrameIndex {
    /** The most frames by which the order of decoding differs from that of showing. */
    private static final int REORDERING = 16;

    private final Supplier<Demuxer> file;
    private double[] seconds = {};
    private boolean whole;

    /** Each reading takes a demuxer of its own. */
    FrameIndex(Supplier<Demuxer> file) {
        this.file = file;
    }

    long count() {
        readUpTo(Long.MAX_VALUE);
        return seconds.length;
    }

    /** When a frame starts: never, if there are fewer. Nothing where the file does not store that. */
    OptionalDouble secondsOf(long frame) {
        readUpTo(frame + REORDERING + 1);
        if (seconds.length == 0 || Double.isNaN(seconds[seconds.length - 1])) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(frame < seconds.length ? seconds[(int) frame] : Double.POSITIVE_INFINITY);
    }

    private void readUpTo(long frames) {
        if (whole || frames <= seconds.length) {
            return;
        }
        DoubleStream.Builder found = DoubleStream.builder();
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        long count = 0;
        try (Demuxer demuxer = file.get()) {
            Timing timing = demuxer.timing();
            for (; count < frames && demuxer.packets().readOf(demuxer.video(), packet); av_packet_unref(packet)) {
                if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
                    found.add(packet.pts() == AV_NOPTS_VALUE ? Double.NaN : timing.seconds(packet.pts()));
                    count++;
                }
            }
        } finally {
            av_packet_free(packet);
        }
        whole = count < frames;
        seconds = found.build().sorted().toArray();
    }
}
