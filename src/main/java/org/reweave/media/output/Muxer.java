package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_NONSTRICT;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EINVAL;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.fault.BadInputException;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Chapter;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** Writes a header and its packets into one container. It is owned by one thread. */
final class Muxer implements Destination {
    /** In a recording that must survive a crash, nothing is held back for longer than this many microseconds. */
    private static final int MOST_HELD = 500_000;

    private final Location location;
    private final String name;
    private final ContainerHeader header;
    private final long zero;
    private final AVFormatContext context = new AVFormatContext(null);
    private final AVPacket outgoing = av_packet_alloc();
    private final Map<Integer, Long> lastDecodeTimes = new HashMap<>();

    /** Opens the output and writes its header. Its clock starts at {@code zero} microseconds of the output's. */
    Muxer(Location location, String name, ContainerHeader header, OutputPolicy.Writing writing, long zero) {
        this(location, name, header, writing, zero, Optional.empty());
    }

    /** Takes over a connection to a URL. */
    Muxer(Location url, AVIOContext connection, ContainerHeader header) {
        this(url, url.toString(), header, OutputPolicy.Writing.IN_PLACE, 0, Optional.of(connection));
    }

    private Muxer(
            Location location,
            String name,
            ContainerHeader header,
            OutputPolicy.Writing writing,
            long zero,
            Optional<AVIOContext> connection) {
        this.location = location;
        this.name = name;
        this.header = header;
        this.zero = zero;
        try (BytePointer url = Ffmpeg.text(Ffmpeg.urlOf(location, "pipe:1"))) {
            check(avformat_alloc_output_context2(context, header.container().muxer(), null, url));
            connection.ifPresent(context::pb);
            describe();
            if (connection.isEmpty()) {
                openFile(url);
            }
            writeHeader(writing);
            header.covers().forEach(this::writeCover);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void describe() {
        // Y4M holds deep samples only by an extension, though every reader knows it.
        context.strict_std_compliance(FF_COMPLIANCE_UNOFFICIAL)
                .metadata(header.tags().toNative());
        Chapter.addAll(header.chapters(), context);
        for (Track track : header.tracks()) {
            AVStream stream =
                    Ffmpeg.allocated(avformat_new_stream(context, null)).time_base(Ffmpeg.toNative(track.tick()));
            check(avcodec_parameters_copy(stream.codecpar(), track.parameters()));
            stream.metadata(track.tags().toNative()).disposition(track.disposition());
            stream.sample_aspect_ratio(track.parameters().sample_aspect_ratio());
        }
        context.streams(0).avg_frame_rate(Ffmpeg.toNative(header.rate()));
    }

    private void openFile(BytePointer url) {
        if ((context.oformat().flags() & AVFMT_NOFILE) != 0) {
            return;
        }
        AVIOContext io = new AVIOContext(null);
        int code = avio_open2(io, url, AVIO_FLAG_WRITE, null, null);
        if (code < 0) {
            throw new BadInputException("cannot write " + name + ": " + Ffmpeg.describe(code));
        }
        context.pb(io);
    }

    private void writeHeader(OutputPolicy.Writing writing) {
        // MP4 otherwise goes back to its start to finish, which a pipe cannot, and a killed process does not.
        boolean streamed = writing == OutputPolicy.Writing.IN_PLACE
                || location instanceof Location.Standard
                || (!Ffmpeg.isNull(context.pb()) && context.pb().seekable() == 0);
        if (streamed) {
            context.flush_packets(1).max_interleave_delta(MOST_HELD);
        }
        AVDictionary options = Ffmpeg.dictionary(
                streamed
                        ? header.container().streamingOptions(location, MOST_HELD)
                        : header.container().fileOptions(header));
        Ffmpeg.takeComplaint();
        int code = avformat_write_header(context, options);
        av_dict_free(options);
        if (code == AVERROR_EINVAL() || code == AVERROR_INVALIDDATA) {
            throw new BadInputException("cannot write " + name + ": " + location.hideSecretsIn(Ffmpeg.explain(code)));
        }
        check(code);
    }

    private void writeCover(int stream, byte[] picture) {
        check(av_new_packet(outgoing, picture.length));
        outgoing.stream_index(stream)
                .pts(0)
                .dts(0)
                .flags(AV_PKT_FLAG_KEY)
                .data()
                .put(picture);
        check(av_interleaved_write_frame(context, outgoing));
    }

    @Override
    public void write(AVPacket packet) {
        Track track = header.tracks().get(packet.stream_index());
        check(av_packet_ref(outgoing, packet));
        Ffmpeg.shift(outgoing, -track.ticks(zero));
        av_packet_rescale_ts(
                outgoing,
                Ffmpeg.toNative(track.tick()),
                context.streams(packet.stream_index()).time_base());
        keepInOrder(outgoing.pos(-1));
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

    @Override
    public void finish() {
        check(av_write_trailer(context));
        check(closeFile());
    }

    private int closeFile() {
        AVIOContext io = context.isNull() ? null : context.pb();
        if (Ffmpeg.isNull(io)) {
            return 0;
        }
        context.pb(null);
        return avio_close(io);
    }

    private void check(int code) {
        Ffmpeg.check(code, "write " + name);
    }

    @Override
    public void close() {
        closeFile();
        avformat_free_context(context);
        av_packet_free(outgoing);
    }
}
