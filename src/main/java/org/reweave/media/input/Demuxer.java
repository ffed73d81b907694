package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_STREAM_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_time_base_q;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.fault.BadInputException;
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

/** An open input: its streams and their clocks. */
final class Demuxer implements AutoCloseable {
    /** Cameras that speak HTTP promise this many bytes or more, to mean that there is no end. */
    private static final long ENDLESS_BYTES = 999_999_999;

    private final InputAddress address;
    private final Location location;
    private final Warnings warnings;
    private final Requests requests;
    private final AVFormatContext context;
    private final AVStream video;
    private final List<String> unusedOptions;

    /** What a web server gave as the length, if anything. */
    private final long bytes;

    private Optional<Microphone> microphone = Optional.empty();
    private final PacketReader packets;

    Demuxer(InputAddress address, ReadOptions reading) throws Refusal {
        this.address = address;
        location = address.location();
        warnings = reading.warnings();
        requests = new Requests(address, reading.access());
        Opener opener = new Opener(address, reading, requests);
        context = opener.open();
        try {
            unusedOptions = opener.unusedOptions();
            bytes = address.isWeb() && !isPlaylist() ? avio_size(context.pb()) : 0;
            video = findVideo();
            if (address.device().isPresent()) {
                microphone = Microphone.beside(context, reading.access().camera(), warnings);
            }
            packets = new PacketReader(this, requests, microphone, warnings);
        } catch (RuntimeException | Refusal e) {
            close();
            throw e;
        }
    }

    static Demuxer ofFile(InputAddress address, ReadOptions reading) {
        IoTimeout.allow(reading.timeout(), () -> false);
        try {
            return new Demuxer(address, reading);
        } catch (Refusal refusal) {
            throw new BadInputException("cannot read " + address.location() + ": " + refusal.reason(), refusal);
        }
    }

    private AVStream findVideo() throws Refusal {
        if (isDash()) {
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
    void warnOfWhatIsUnused() {
        // FFmpeg reads an HLS playlist's subtitles only on request, and not on the video's clock.
        if (!isDash() && streams().stream().anyMatch(stream -> stream.discard() == AVDISCARD_ALL)) {
            warnings.warn("the subtitles of " + location + " are left out");
        }
        unusedOptions.forEach(key -> warnings.warn("the input option '" + key + "' does not apply to " + location));
    }

    private void checkSizes() {
        videoStreamsOf(context)
                .map(AVStream::codecpar)
                .filter(size -> size.width() > 0 && size.height() > 0)
                .findFirst()
                .ifPresent(size -> Limits.check(location.toString(), size.width(), size.height(), isPicture()));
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

    /** Then only the file's own header tells whether the connection dropped. */
    boolean hasNoKnownSize() {
        return address.isWeb() && !isPlaylist() && bytes <= 0;
    }

    boolean isDash() {
        return container().equals("dash");
    }

    PacketReader packets() {
        return packets;
    }

    InputAddress address() {
        return address;
    }

    Location location() {
        return location;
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

    /** Spares the reading of all other streams. */
    void keepOnly(AVStream kept) {
        streams().stream()
                .filter(stream -> stream.index() != kept.index())
                .forEach(other -> other.discard(AVDISCARD_ALL));
    }

    /** The video's clock, as {@link #packets} gives it. */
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
        // AVI stores no times of showing, so its frames get those at which the decoder gives them out.
        double delay = container().equals("avi")
                ? video.codecpar().video_delay() / timing().rate().value()
                : 0;
        Optional<Timecode> code = Stream.of(video.metadata(), context.metadata())
                .flatMap(tags -> Tags.of(tags).get("timecode").stream())
                .findFirst()
                .flatMap(Timecode::parse);
        return new FrameClock(timing(), first + delay, code, index);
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
        IoTimeout.allow(ReadOptions.USUAL_TIMEOUT, () -> false);
        av_seek_frame(
                context,
                video.index(),
                start(video) + (long) (seconds / timing().tick().value()),
                AVSEEK_FLAG_BACKWARD);
    }

    /** A transport stream's clock starts anywhere, and other containers would show that as hours of nothing. */
    boolean hasBroadcastClock() {
        return (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
    }

    long start(AVStream stream) {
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
