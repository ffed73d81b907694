package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_STREAM_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_time_base_q;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.Warnings;
import org.reweave.image.FrameClock;
import org.reweave.image.Limits;
import org.reweave.image.Rational;
import org.reweave.image.Timecode;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;
import org.reweave.media.Tags;

/** An open input: its streams, and their packets in order. */
final class Demuxer implements Packets, AutoCloseable {
    static final String STALLED = "it stalled";

    /** A file whose packets end this many seconds before its header says was cut off. */
    private static final double MISSING_SECONDS = 1;

    /** What HTTP logs of a connection that dropped, even if it then takes it up again. */
    private static final Pattern RESUMED =
            Pattern.compile("Stream ends prematurely|IO error|Connection to tcp|SSL routines");

    /** How long a device that has nothing yet is left alone. */
    static final Duration BETWEEN_POLLS = Duration.ofMillis(2);

    /** Cameras that speak HTTP promise this many bytes or more, to mean that there is no end. */
    private static final long ENDLESS_BYTES = 999_999_999;

    private final InputAddress opening;
    private final Location place;
    private final Warnings warnings;
    private final Requests requests;
    private final AVFormatContext context;
    private final AVStream video;
    private final List<String> unusedOptions;

    /** What a web server gave as the length, if anything. */
    private final long bytes;

    private Optional<Microphone> microphone = Optional.empty();
    private boolean asFile;
    private String damage = "";
    private boolean brokenOff;
    private boolean stumbled;
    private double lastSeconds = Double.NEGATIVE_INFINITY;

    Demuxer(InputAddress opening, ReadOptions reading) throws Refusal {
        this.opening = opening;
        place = opening.place();
        warnings = reading.warnings();
        requests = new Requests(opening, reading.access());
        Opener opener = new Opener(opening, reading, requests);
        context = opener.open();
        try {
            unusedOptions = opener.unusedOptions();
            bytes = opening.isWeb() && !isPlaylist() ? avio_size(context.pb()) : 0;
            video = findVideo();
            if (opening.device().isPresent()) {
                microphone = Microphone.beside(context, reading.access().camera(), warnings);
            }
        } catch (RuntimeException | Refusal e) {
            close();
            throw e;
        }
    }

    private AVStream findVideo() throws Refusal {
        if (container().equals("dash")) {
            Representations.discardAllButBest(streams());
        }
        checkSizes();
        // Whatever stops this from finding a stream's details also stops the decoder, which reports it better.
        // For a picture it would only decode it a second time.
        if (!isPicture()) {
            avformat_find_stream_info(context, (PointerPointer<?>) null);
            requests.rethrow();
            checkSizes();
        }
        Ffmpeg.takeComplaint();
        return videoStreamsOf(context).findFirst().orElseThrow(Demuxer::noVideo);
    }

    static Refusal noVideo() {
        return new Refusal("it holds no video or picture", AVERROR_STREAM_NOT_FOUND);
    }

    static Stream<AVStream> videoStreamsOf(AVFormatContext context) {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .filter(stream ->
                        stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO && stream.discard() != AVDISCARD_ALL)
                .filter(stream -> (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0);
    }

    /** Once for an input, however often it is opened. */
    void warnOfUnusedOptions() {
        unusedOptions.forEach(key -> warnings.warn("the input option '" + key + "' does not apply to " + place));
    }

    private void checkSizes() {
        videoStreamsOf(context)
                .map(AVStream::codecpar)
                .filter(size -> size.width() > 0 && size.height() > 0)
                .findFirst()
                .ifPresent(size -> Limits.check(place.toString(), size.width(), size.height(), isPicture()));
    }

    private String container() {
        return context.iformat().name().getString();
    }

    boolean isPicture() {
        return container().equals("image2") || container().endsWith("_pipe");
    }

    /** Whether it comes in pieces of several seconds, and says when there are no more. */
    boolean isPlaylist() {
        return container().equals("hls") || container().equals("dash");
    }

    boolean hasLength() {
        return context.duration() > 0 || (bytes > 0 && bytes < ENDLESS_BYTES);
    }

    /** From now on, nothing may be skipped: what cannot be fetched breaks the reading off. */
    void readAsFile() {
        asFile = true;
        requests.persist();
    }

    InputAddress opening() {
        return opening;
    }

    Location place() {
        return place;
    }

    AVFormatContext context() {
        return context;
    }

    AVStream video() {
        return video;
    }

    List<AVStream> streams() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .toList();
    }

    /** The video's clock, as {@link #read} gives it. */
    Timing timing() {
        Rational rate =
                Ffmpeg.fromNative(av_guess_frame_rate(context, video, null)).orElse(Timing.PICTURES.rate());
        Rational tick = Ffmpeg.fromNative(video.time_base()).orElse(rate.inverse());
        return new Timing(tick, rate, hasBroadcastClock() ? 0 : start(video));
    }

    FrameClock clock(LongFunction<OptionalDouble> index) {
        double first = video.start_time() == AV_NOPTS_VALUE
                ? 0
                : (video.start_time() - start(video)) * av_q2d(video.time_base());
        Optional<Timecode> code = Stream.of(video.metadata(), context.metadata())
                .flatMap(tags -> Tags.of(tags).get("timecode").stream())
                .findFirst()
                .flatMap(Timecode::parse);
        return new FrameClock(timing(), first, code, index);
    }

    OptionalLong expectedFrames() {
        if (video.nb_frames() > 0) {
            return OptionalLong.of(video.nb_frames());
        }
        double seconds = (double) context.duration() / AV_TIME_BASE;
        return seconds > 0
                ? OptionalLong.of(Math.round(seconds * timing().rate().value()))
                : OptionalLong.empty();
    }

    /** Goes to a key frame that is meant to lie before a time. An input that cannot do so stays where it is. */
    void seek(double seconds) {
        av_seek_frame(
                context,
                video.index(),
                start(video) + (long) (seconds / timing().tick().value()),
                AVSEEK_FLAG_BACKWARD);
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
        String complaint = place.hideSecretsIn(Ffmpeg.takeComplaint());
        // Patience ran out, perhaps in an earlier call that still had a packet to give.
        Optional<String> breakage = code == AVERROR_EXIT ? Optional.of(STALLED) : breakage();
        if (breakage.isPresent() || code < 0) {
            av_packet_unref(packet);
            damage = breakage.orElseGet(() -> reasonFor(code, complaint));
            brokenOff = breakage.isPresent() || (hasNoKnownSize() && !damage.isEmpty());
            return false;
        }
        // A demuxer that meets damage complains, skips to where it can go on, and reports success.
        stumbled |= (!complaint.isEmpty() && !RESUMED.matcher(complaint).find())
                || (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        AVStream stream = context.streams(packet.stream_index());
        long start = start(stream);
        if (packet.pts() != AV_NOPTS_VALUE || packet.dts() != AV_NOPTS_VALUE) {
            lastSeconds = Math.max(
                    lastSeconds,
                    (Math.max(packet.pts(), packet.dts()) + packet.duration()) * av_q2d(stream.time_base()));
        }
        if (hasBroadcastClock()) {
            Ffmpeg.shift(packet, -start);
        }
        return true;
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
        Optional<String> missing =
                requests.takeMissingPiece().map(reason -> "a piece of it is missing (" + reason + ")");
        if (missing.isPresent() && asFile && opening.isWeb()) {
            return missing;
        }
        missing.ifPresent(gap -> warnings.warn(place + " has a gap: " + gap));
        return asFile ? requests.breakage() : Optional.empty();
    }

    /** Then only the file's own header tells whether the connection dropped. */
    private boolean hasNoKnownSize() {
        return opening.isWeb() && !isPlaylist() && bytes <= 0;
    }

    private String reasonFor(int code, String complaint) {
        if (asFile && hasNoKnownSize()) {
            return shortfall();
        }
        return code != AVERROR_EOF
                ? Ffmpeg.describe(code)
                : complaint.isEmpty() || RESUMED.matcher(complaint).find() ? shortfall() : complaint;
    }

    private String shortfall() {
        double promised = (double) context.duration() / AV_TIME_BASE;
        boolean stated = context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM && !hasBroadcastClock();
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

    /** A transport stream's clock starts anywhere, and other containers would show that as hours of nothing. */
    boolean hasBroadcastClock() {
        return (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
    }

    private long start(AVStream stream) {
        long start = context.start_time();
        return start == AV_NOPTS_VALUE ? 0 : av_rescale_q(start, av_get_time_base_q(), stream.time_base());
    }

    @Override
    public void close() {
        microphone.ifPresent(Microphone::close);
        avformat_close_input(context);
        requests.close();
    }
}
