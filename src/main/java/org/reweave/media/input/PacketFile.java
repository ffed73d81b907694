package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;

import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;

/** A local file's packets, undecoded, with the times that its frames have when it is read as an {@link Input}. */
public final class PacketFile implements AutoCloseable {
    private final Demuxer demuxer;
    private final InputProperties properties;
    private final Content content;
    private final Optional<TimestampSplicer> splicer;
    private boolean stumbled;

    /** Which tracks are read. */
    public enum Content {
        VIDEO,
        ALL_BUT_VIDEO
    }

    /** From the file's start. It gives no warnings. */
    public PacketFile(Path file, ReadOptions reading, Content content) {
        this(file, reading, content, true);
    }

    /** The same for a file of reweave's own, in which a long step of the clock is a pause and no jump. */
    public static PacketFile ofPiece(Path file, Content content) {
        return new PacketFile(file, ReadOptions.plain(unheeded -> {}), content, false);
    }

    private PacketFile(Path file, ReadOptions reading, Content content, boolean mayJump) {
        Ffmpeg.load();
        this.content = content;
        demuxer = Demuxer.ofFile(InputAddress.of(new Location.File(file), reading), reading.silent());
        demuxer.packets().readAsFile();
        properties = new InputProperties(demuxer);
        splicer = Optional.of(new TimestampSplicer(properties.tracks()).keepingTheClock())
                .filter(any -> mayJump && demuxer.hasBroadcastClock());
        // A broadcast's clock is kept by all of its tracks together.
        demuxer.streams().stream()
                .filter(stream -> splicer.isEmpty() && !isWanted(stream.index()))
                .forEach(stream -> stream.discard(AVDISCARD_ALL));
    }

    /** The video from a key frame at or before a time, or else from its start. */
    public static PacketFile videoFrom(Path file, ReadOptions reading, double seconds) {
        if (seconds > VideoReader.SEEK_MARGIN) {
            try (PacketFile trial = new PacketFile(file, reading, Content.VIDEO)) {
                if (trial.splicer.isEmpty() && trial.seek(seconds).beginsBy(seconds)) {
                    return new PacketFile(file, reading, Content.VIDEO).seek(seconds);
                }
            }
        }
        return new PacketFile(file, reading, Content.VIDEO);
    }

    private PacketFile seek(double seconds) {
        demuxer.seek(seconds - VideoReader.SEEK_MARGIN);
        return this;
    }

    private boolean beginsBy(double seconds) {
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try {
            return read(packet) && Ffmpeg.isKey(packet) && secondsOf(packet) <= seconds;
        } finally {
            av_packet_free(packet);
        }
    }

    public InputProperties properties() {
        return properties;
    }

    /** The video's clock. */
    public Timing timing() {
        return demuxer.timing();
    }

    /** When a video packet is shown, or where the file does not say, decoded. */
    double secondsOf(AVPacket packet) {
        return timing().seconds(packet.pts() == AV_NOPTS_VALUE ? packet.dts() : packet.pts());
    }

    /** The length that the header gives, or 0. */
    double statedSeconds() {
        return Math.max(0, (double) demuxer.context().duration() / AV_TIME_BASE);
    }

    private boolean isWanted(int track) {
        return track < properties.tracks().size()
                && (track == properties.video().index()) == (content == Content.VIDEO);
    }

    /** Replaces what the packet holds with the next one, or returns false at the end. */
    public boolean read(AVPacket packet) {
        IoTimeout.allow(ReadOptions.USUAL_TIMEOUT, () -> false);
        for (av_packet_unref(packet); demuxer.packets().read(packet); av_packet_unref(packet)) {
            stumbled |= demuxer.packets().stumbled();
            if (fitsTheClock(packet)
                    && isWanted(packet.stream_index())
                    && (packet.size() > 0 || content != Content.VIDEO)) {
                return true;
            }
            Cancellation.check();
        }
        // An interrupt looks like the end of the file.
        Cancellation.check();
        stumbled |= !demuxer.packets().damage().isEmpty();
        return false;
    }

    private boolean fitsTheClock(AVPacket packet) {
        int track = packet.stream_index();
        return track < properties.tracks().size()
                && (splicer.isEmpty()
                        || splicer.get()
                                .splice(packet, properties.tracks().get(track).tick(), track));
    }

    /** Whether what was read so far was damaged, or had a jump in its clock. */
    boolean isTroubled() {
        return stumbled || splicer.filter(TimestampSplicer::hasJumped).isPresent();
    }

    @Override
    public void close() {
        properties.close();
        demuxer.close();
    }
}
