package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Timing;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** When a file's frames and key frames start, in seconds and in order, as its packets tell. */
record PacketTimes(double[] frames, double[] keyFrames) {
    /** The decoded frames by which the packets' times are checked. */
    static final int CHECKED_FRAMES = 12;

    /** Nothing if a packet has no time, or if the clock jumps. The progress is told the frames so far. */
    static Optional<PacketTimes> of(Path file, ReadOptions reading, LongConsumer progress) {
        DoubleStream.Builder frames = DoubleStream.builder();
        DoubleStream.Builder keys = DoubleStream.builder();
        try (Closers closers = new Closers()) {
            Demuxer demuxer = Demuxer.ofFile(InputAddress.of(new Location.File(file), reading), reading);
            closers.add(demuxer::close);
            Track video = Track.of(demuxer.video());
            closers.add(video::close);
            AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
            closers.add(() -> av_packet_free(packet));
            Timing timing = demuxer.timing();
            double last = Double.NaN;
            demuxer.keepOnly(demuxer.video());
            for (long count = 0; demuxer.packets().readOf(demuxer.video(), packet); av_packet_unref(packet)) {
                double time = timing.seconds(packet.pts());
                if (packet.pts() == AV_NOPTS_VALUE
                        || (demuxer.hasBroadcastClock() && TimestampSplicer.isJump(time - last))) {
                    return Optional.empty();
                }
                last = time;
                if (Ffmpeg.isKey(packet)) {
                    keys.add(time);
                }
                if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
                    frames.add(time);
                    progress.accept(++count);
                }
            }
        }
        return Optional.of(new PacketTimes(
                frames.build().sorted().toArray(), keys.build().sorted().toArray()));
    }

    /**
     * Without the packets before the first decoded frame, which give none. Nothing if the rest do not go on as the
     * decoded frames do, or if two have one time.
     */
    Optional<PacketTimes> beginningWith(double[] decoded) {
        double[] shown =
                DoubleStream.of(frames).filter(time -> time >= decoded[0]).toArray();
        boolean agree = keyFrames.length > 0
                && Arrays.equals(decoded, Arrays.copyOf(shown, Math.min(shown.length, CHECKED_FRAMES)))
                && IntStream.range(1, shown.length).allMatch(k -> shown[k] > shown[k - 1]);
        return agree ? Optional.of(new PacketTimes(shown, keyFrames)) : Optional.empty();
    }
}
