package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.image.Rational;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.media.bitstream.Syntax;

/**
 * The description of one stream of a file. It is a copy, so it outlives the file, and its holder closes it.
 *
 * @param index its place in the file
 * @param tick the seconds in a unit of its packets' times
 */
public record Track(int index, AVCodecParameters parameters, Rational tick, Tags tags, int disposition)
        implements AutoCloseable {
    public static final Rational MICROSECOND = new Rational(1, 1_000_000);

    /** A bit that none of FFmpeg's dispositions has. */
    private static final int UNREAD = 1 << 30;

    public static Track of(AVStream stream) {
        AVCodecParameters copy = copyOf(stream.codecpar());
        // The container's word on the pixels' shape beats the codec's.
        Ffmpeg.fromNative(stream.sample_aspect_ratio())
                .ifPresent(aspect -> copy.sample_aspect_ratio(Ffmpeg.toNative(aspect)));
        return new Track(
                stream.index(),
                copy,
                Ffmpeg.fromNative(stream.time_base()).orElse(MICROSECOND),
                Tags.of(stream.metadata()),
                stream.disposition() | (stream.discard() == AVDISCARD_ALL ? UNREAD : 0));
    }

    /** What an encoder makes of this track. */
    public Track encodedBy(AVCodecContext encoder) {
        return of(encoder, index, tags.withoutStale(), disposition);
    }

    public static Track of(AVCodecContext encoder, int index, Tags tags, int disposition) {
        AVCodecParameters made = Ffmpeg.allocated(avcodec_parameters_alloc());
        Ffmpeg.check(avcodec_parameters_from_context(made, encoder), "describe a track");
        return new Track(index, made, Ffmpeg.fromNative(encoder.time_base()).orElseThrow(), tags, disposition);
    }

    public Track copy() {
        return new Track(index, copyOf(parameters), tick, tags, disposition);
    }

    private static AVCodecParameters copyOf(AVCodecParameters original) {
        AVCodecParameters copy = Ffmpeg.allocated(avcodec_parameters_alloc());
        Ffmpeg.check(avcodec_parameters_copy(copy, original), "copy a track");
        return copy;
    }

    /** If there is one for it. The caller frees it. */
    public Optional<AVCodecContext> openDecoder() {
        AVCodec codec = avcodec_find_decoder(codec());
        AVCodecContext decoder = Ffmpeg.allocated(avcodec_alloc_context3(codec));
        Ffmpeg.check(avcodec_parameters_to_context(decoder, parameters), "describe " + this);
        return Ffmpeg.opened(decoder.pkt_timebase(Ffmpeg.toNative(tick)), codec);
    }

    public int type() {
        return parameters.codec_type();
    }

    public int codec() {
        return parameters.codec_id();
    }

    public String codecName() {
        return avcodec_get_name(codec()).getString();
    }

    /** Present for H.264 and HEVC whose parameter sets are in the track's header. */
    public Optional<SequenceHeader> sequenceHeader() {
        return Syntax.of(codecName()).flatMap(syntax -> SequenceHeader.parse(syntax, extradata()));
    }

    public byte[] extradata() {
        byte[] bytes = new byte[parameters.extradata_size()];
        if (bytes.length > 0) {
            parameters.extradata().get(bytes);
        }
        return bytes;
    }

    public void setExtradata(byte[] bytes) {
        av_free(parameters.extradata());
        BytePointer padded =
                new BytePointer(Ffmpeg.allocated(av_mallocz((long) bytes.length + AV_INPUT_BUFFER_PADDING_SIZE)));
        parameters.extradata(padded.put(bytes)).extradata_size(bytes.length);
    }

    public boolean isCover() {
        return (disposition & AV_DISPOSITION_ATTACHED_PIC) != 0;
    }

    /** Whether it repeats another track at a lower quality, and so gives no packets. */
    public boolean isUnread() {
        return (disposition & UNREAD) != 0;
    }

    public long micros(long ticks) {
        return Ffmpeg.rescale(ticks, tick, MICROSECOND);
    }

    public long ticks(long micros) {
        return Ffmpeg.rescale(micros, MICROSECOND, tick);
    }

    @Override
    public String toString() {
        BytePointer kind = av_get_media_type_string(type());
        return "track " + index + " (" + codecName() + " " + (Ffmpeg.isNull(kind) ? "data" : kind.getString()) + ")";
    }

    @Override
    public void close() {
        avcodec_parameters_free(parameters);
    }
}
