package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_UNKNOWN;
import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;

import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.reweave.fault.Warnings;

/** Copies an input's tags, sound and subtitles into an output, untouched. */
final class TrackCopier {
    private final Muxer muxer;
    private final Map<Integer, Route> routes = new HashMap<>();

    private record Route(AVRational tick, AVStream output) {}

    private TrackCopier(Muxer muxer) {
        this.muxer = muxer;
    }

    /** Adds the tracks that the container holds to a muxer that has not started, and names those that it does not. */
    static void connect(Origin origin, Muxer muxer, Container container, Warnings warnings) {
        TrackCopier copier = new TrackCopier(muxer);
        Demuxer input = origin.demuxer();
        muxer.context().metadata(Ffmpeg.copyOf(input.context().metadata()));
        for (AVStream stream : input.streams()) {
            AVCodecParameters track = stream.codecpar();
            if (stream.index() == input.video().index()
                    || track.codec_type() == AVMEDIA_TYPE_DATA
                    || track.codec_type() == AVMEDIA_TYPE_UNKNOWN) {
                continue;
            }
            if (isCopyable(track) && container.holds(track.codec_id())) {
                copier.add(stream);
            } else {
                warnings.warn("track %d (%s %s) is left out of the %s output"
                        .formatted(
                                stream.index(),
                                avcodec_get_name(track.codec_id()).getString(),
                                av_get_media_type_string(track.codec_type()).getString(),
                                container.name()));
            }
        }
        origin.subscribe(copier::copy);
    }

    /** A broadcast may announce a sound track that it never sends. */
    private static boolean isCopyable(AVCodecParameters track) {
        return track.codec_type() == AVMEDIA_TYPE_SUBTITLE
                || (track.codec_type() == AVMEDIA_TYPE_AUDIO && track.sample_rate() > 0);
    }

    private void add(AVStream input) {
        AVStream output = muxer.addStream(input.time_base());
        Ffmpeg.check(avcodec_parameters_copy(output.codecpar(), input.codecpar()), "copy a track");
        // A codec's tag is the container's business.
        output.codecpar().codec_tag(0);
        output.metadata(Ffmpeg.copyOf(input.metadata())).disposition(input.disposition());
        AVRational tick = av_make_q(input.time_base().num(), input.time_base().den());
        routes.put(input.index(), new Route(tick, output));
    }

    private void copy(AVPacket packet) {
        Route route = routes.get(packet.stream_index());
        if (route != null) {
            muxer.write(packet, route.tick(), route.output());
        }
    }
}
