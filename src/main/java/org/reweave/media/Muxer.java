package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_NONSTRICT;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EINVAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.fault.BadInputException;
import org.reweave.pipeline.OutputFile;

/** Writes packets into one container file. Video comes from the sink's thread, other tracks from the reader's. */
final class Muxer implements AutoCloseable {
    private final OutputFile file;
    private final AVFormatContext context = new AVFormatContext(null);
    private final AVPacket outgoing = av_packet_alloc();
    private final Map<Integer, Long> lastDecodeTimes = new HashMap<>();
    private boolean closed;

    Muxer(OutputFile file, Container container) {
        this.file = file;
        check(avformat_alloc_output_context2(context, container.muxer(), (String) null, null));
        // Y4M holds deep samples only by an extension, though every reader knows it.
        context.strict_std_compliance(FF_COMPLIANCE_UNOFFICIAL);
    }

    AVFormatContext context() {
        return context;
    }

    AVStream addStream(AVRational tick) {
        return avformat_new_stream(context, null).time_base(tick);
    }

    /** Opens the file and writes its header, once all streams are added. */
    void start() {
        AVIOContext io = new AVIOContext(null);
        AVDictionary options = Ffmpeg.dictionary(Map.of());
        try (BytePointer url = Ffmpeg.url(file.writing().file().orElseThrow())) {
            int code = avio_open(io, url, AVIO_FLAG_WRITE);
            if (code < 0) {
                throw new BadInputException("cannot write " + file.name() + ": " + Ffmpeg.describe(code));
            }
            context.pb(io);
            if (io.seekable() == 0) {
                // MP4 otherwise goes back to its start to finish, which a pipe cannot.
                av_dict_set(options, "movflags", "frag_keyframe+empty_moov+delay_moov", 0);
            }
            Ffmpeg.takeComplaint();
            code = avformat_write_header(context, options);
            if (code == AVERROR_EINVAL() || code == AVERROR_INVALIDDATA) {
                throw new BadInputException("cannot write " + file.name() + ": " + Ffmpeg.explain(code));
            }
            check(code);
        } finally {
            av_dict_free(options);
        }
    }

    /** Writes a packet whose times are in {@code tick}s, and leaves it as it was. */
    synchronized void write(AVPacket packet, AVRational tick, AVStream stream) {
        if (closed) {
            return;
        }
        check(av_packet_ref(outgoing, packet));
        av_packet_rescale_ts(outgoing, tick, stream.time_base());
        keepInOrder(outgoing.stream_index(stream.index()).pos(-1));
        check(av_interleaved_write_frame(context, outgoing));
    }

    /** Real files have the odd packet whose time steps back, which a muxer would refuse. */
    private void keepInOrder(AVPacket packet) {
        if (packet.dts() == AV_NOPTS_VALUE) {
            return;
        }
        long gap = (context.oformat().flags() & AVFMT_TS_NONSTRICT) == 0 ? 1 : 0;
        long time =
                lastDecodeTimes.merge(packet.stream_index(), packet.dts(), (last, own) -> Math.max(last + gap, own));
        packet.dts(time).pts(Math.max(time, packet.pts()));
    }

    synchronized void finish() {
        check(av_write_trailer(context));
        check(closeFile());
    }

    private int closeFile() {
        AVIOContext io = context.pb();
        context.pb(null);
        return Ffmpeg.isNull(io) ? 0 : avio_close(io);
    }

    private void check(int code) {
        Ffmpeg.check(code, "write " + file.name());
    }

    @Override
    public synchronized void close() {
        closed = true;
        closeFile();
        avformat_free_context(context);
        av_packet_free(outgoing);
    }
}
