package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.Warnings;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;

/** Reads an open input's packets in order, and tells damage in it from a failure to reach it. */
final class PacketReader implements Packets {
    static final String STALLED = "it stalled";

    /** A file whose packets end this many seconds before its header says was cut off. */
    private static final double MISSING_SECONDS = 1;

    /** A step in a DASH video's times that is longer than this is no uneven frame. */
    private static final double MISSING_PIECE_SECONDS = 0.5;

    /** What HTTP logs of a connection that dropped, even if it then takes it up again. */
    private static final Pattern RESUMED =
            Pattern.compile("Stream ends prematurely|IO error|Connection to tcp|SSL routines");

    /** FFmpeg's Opus parser says this at the end of every file. */
    private static final String OPUS_AT_END = "Error parsing Opus packet header.";

    /** How long a device that has nothing yet is left alone. */
    static final Duration BETWEEN_POLLS = Duration.ofMillis(2);

    private final Demuxer demuxer;
    private final AVFormatContext context;
    private final Requests requests;
    private final Optional<Microphone> microphone;
    private final Warnings warnings;
    private long nextVideoTime = AV_NOPTS_VALUE;
    private boolean asFile;
    private String damage = "";
    private boolean brokenOff;
    private boolean stumbled;
    private double lastSeconds = Double.NEGATIVE_INFINITY;

    PacketReader(Demuxer demuxer, Requests requests, Optional<Microphone> microphone, Warnings warnings) {
        this.demuxer = demuxer;
        this.requests = requests;
        this.microphone = microphone;
        this.warnings = warnings;
        context = demuxer.context();
    }

    /** From now on, nothing may be skipped: what cannot be fetched breaks the reading off. */
    void readAsFile() {
        asFile = true;
        requests.persist();
    }

    @Override
    public boolean read(AVPacket packet) {
        if (microphone.filter(sound -> sound.poll(packet)).isPresent()) {
            return true;
        }
        Ffmpeg.takeComplaint();
        stumbled = false;
        int code = readPastObstacles(packet);
        requests.rethrow();
        String complaint =
                demuxer.location().hideSecretsIn(Ffmpeg.takeComplaint().replace(OPUS_AT_END, ""));
        // The time ran out, perhaps in an earlier call that still had a packet to give.
        Optional<String> breakage = code == AVERROR_EXIT ? Optional.of(STALLED) : breakage();
        if (breakage.isPresent() || code < 0) {
            av_packet_unref(packet);
            damage = breakage.orElseGet(() -> reasonFor(code, complaint));
            brokenOff = breakage.isPresent() || (demuxer.hasNoKnownSize() && !damage.isEmpty());
            return false;
        }
        // A demuxer that meets damage complains, skips to where it can go on, and reports success.
        stumbled |= (!complaint.isEmpty() && !RESUMED.matcher(complaint).find())
                || (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        followClock(packet);
        return true;
    }

    /** The next packet of one stream of a local file, but for empty ones. */
    boolean readOf(AVStream stream, AVPacket packet) {
        IoTimeout.allow(ReadOptions.USUAL_TIMEOUT, () -> false);
        for (; read(packet); av_packet_unref(packet)) {
            if (packet.stream_index() == stream.index() && packet.size() > 0) {
                return true;
            }
        }
        // An interrupt looks like the end of the file.
        Cancellation.check();
        return false;
    }

    private void followClock(AVPacket packet) {
        AVStream stream = context.streams(packet.stream_index());
        if (demuxer.isDash()
                && asFile
                && packet.stream_index() == demuxer.video().index()) {
            noteGap(packet);
        }
        long start = demuxer.start(stream);
        if (packet.pts() != AV_NOPTS_VALUE || packet.dts() != AV_NOPTS_VALUE) {
            lastSeconds = Math.max(
                    lastSeconds,
                    (Math.max(packet.pts(), packet.dts()) + packet.duration()) * av_q2d(stream.time_base()));
        }
        if (demuxer.hasBroadcastClock()) {
            Ffmpeg.shift(packet, -start);
        }
    }

    /**
     * "Try again" comes from a device between frames, and from a transport stream that is looking for its next packet.
     * After invalid data, a demuxer that has moved on may well find more.
     */
    private int readPastObstacles(AVPacket packet) {
        while (true) {
            long before = position();
            int code = av_read_frame(context, packet);
            boolean moved = code < 0 && position() > before;
            if (code != AVERROR_EAGAIN()
                    && !(code == AVERROR_INVALIDDATA && moved && context.pb().eof_reached() == 0)) {
                return code;
            }
            stumbled |= moved;
            Cancellation.check();
            if (!moved) {
                if (IoTimeout.isExhausted()) {
                    return AVERROR_EXIT;
                }
                LockSupport.parkNanos(BETWEEN_POLLS.toNanos());
            }
        }
    }

    private long position() {
        AVIOContext io = context.pb();
        return Ffmpeg.isNull(io)
                ? 0
                : io.pos() - (io.buf_end().address() - io.buf_ptr().address());
    }

    /** Why a file that is there cannot be had whole. A live stream and a local list go on without a piece. */
    private Optional<String> breakage() {
        for (Requests.Missing missing : requests.takeMissing()) {
            if (missing.essential() && asFile && demuxer.address().isWeb()) {
                return Optional.of("a piece of it is missing (" + missing.reason() + ")");
            }
            warnings.warn(demuxer.location()
                    + (missing.essential()
                            ? " has a gap: a piece of it is missing ("
                            : " names a track that cannot be read (")
                    + missing.reason() + ")");
        }
        return asFile ? requests.breakage() : Optional.empty();
    }

    /** Whether damage may come from a connection that dropped, rather than lie in the file. */
    boolean mayHaveDropped() {
        return requests.mayHaveDropped();
    }

    /** FFmpeg passes over a DASH piece that it cannot fetch, but each packet's duration leads to the next. */
    private void noteGap(AVPacket packet) {
        double seconds = (packet.dts() - nextVideoTime) * av_q2d(demuxer.video().time_base());
        if (nextVideoTime != AV_NOPTS_VALUE && seconds > MISSING_PIECE_SECONDS) {
            warnings.warn(String.format(
                    Locale.ROOT, "%s has a gap of %.1f s; a piece of it may be missing", demuxer.location(), seconds));
        }
        nextVideoTime = packet.dts() + packet.duration();
    }

    private String reasonFor(int code, String complaint) {
        if (asFile && demuxer.hasNoKnownSize()) {
            return shortfall();
        }
        return code != AVERROR_EOF
                ? Ffmpeg.describe(code)
                : complaint.isEmpty() || RESUMED.matcher(complaint).find() ? shortfall() : complaint;
    }

    private String shortfall() {
        double promised = (double) context.duration() / AV_TIME_BASE;
        boolean stated =
                context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM && !demuxer.hasBroadcastClock();
        return stated && lastSeconds > 0 && lastSeconds < promised - MISSING_SECONDS
                ? String.format(Locale.ROOT, "it holds %.1f s of the %.1f s that it promises", lastSeconds, promised)
                : "";
    }

    /** Whether the last packet was damaged, or came after damage. */
    boolean stumbled() {
        return stumbled;
    }

    /** Why reading stopped before the true end, or an empty string. */
    String damage() {
        return damage;
    }

    /** Whether the {@link #damage} lies in the way to the input, so that there is more of it to be had. */
    boolean isBrokenOff() {
        return brokenOff;
    }
}
