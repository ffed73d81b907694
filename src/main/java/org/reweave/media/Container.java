package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_codec;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;
import org.reweave.fault.BadInputException;

/** A kind of output file, and what it can hold. */
record Container(AVOutputFormat muxer) {
    private static final Set<String> FIXED_RATE = Set.of("yuv4mpegpipe", "avi", "rawvideo");
    private static final Set<String> PROGRAM_STREAMS = Set.of("mpeg", "svcd", "vob", "dvd");
    private static final Set<String> WITH_DISPLAY_MATRIX = Set.of("mp4", "mov", "ipod", "3gp");

    static Container choose(Path path, Optional<String> named) {
        AVOutputFormat muxer = named.isPresent()
                ? av_guess_format(named.get().toLowerCase(Locale.ROOT), null, null)
                : av_guess_format(null, plainName(path), null);
        if (Ffmpeg.isNull(muxer)) {
            throw new BadInputException(named.map(name -> "there is no format called '" + name
                            + "'; use an FFmpeg muxer name such as matroska, mp4 or yuv4mpegpipe")
                    .orElse("cannot tell a format from the name " + path
                            + "; end it in .mp4, .mkv or the like, or give --format"));
        }
        Container container = new Container(muxer);
        if (muxer.video_codec() == AV_CODEC_ID_NONE) {
            throw new BadInputException(
                    "cannot write " + path + ": the " + container.name() + " format holds no video");
        }
        if ((muxer.flags() & AVFMT_NOFILE) != 0
                && !container.isPicture()
                && !container.name().equals("null")) {
            throw new BadInputException(
                    "cannot write " + path + ": the " + container.name() + " format is not a single file");
        }
        return container;
    }

    /** A name with the path's extension and nothing else that FFmpeg might read a meaning into. */
    static String plainName(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? "out" + name.substring(name.lastIndexOf('.')) : "out";
    }

    String name() {
        return muxer.name().getString();
    }

    /** Whether each frame is a file. */
    boolean isPicture() {
        return name().equals("image2") || name().equals("webp");
    }

    boolean isY4m() {
        return name().equals("yuv4mpegpipe");
    }

    /** Whether frames have no times of their own, only a rate. */
    boolean hasFixedRate() {
        return FIXED_RATE.contains(name());
    }

    boolean holdsDisplayMatrix() {
        return WITH_DISPLAY_MATRIX.contains(name());
    }

    boolean wantsGlobalHeader() {
        return (muxer.flags() & AVFMT_GLOBALHEADER) != 0;
    }

    int usualCodec(Path path) {
        return av_guess_codec(muxer, null, plainName(path), null, AVMEDIA_TYPE_VIDEO);
    }

    /** Whether the container is known to hold a codec. */
    boolean holds(int codec) {
        if (name().equals("mpegts")) {
            // This muxer keeps no list, and writes what it does not know as data that no player shows.
            return Set.of(
                            "h264",
                            "hevc",
                            "mpeg1video",
                            "mpeg2video",
                            "mpeg4",
                            "aac",
                            "aac_latm",
                            "mp2",
                            "mp3",
                            "ac3",
                            "eac3",
                            "dts",
                            "truehd",
                            "opus",
                            "dvb_subtitle",
                            "dvb_teletext")
                    .contains(avcodec_get_name(codec).getString());
        }
        if (PROGRAM_STREAMS.contains(name())) {
            return Set.of("mpeg1video", "mpeg2video", "mp2", "mp3", "ac3", "dts")
                    .contains(avcodec_get_name(codec).getString());
        }
        return avformat_query_codec(muxer, codec, FF_COMPLIANCE_NORMAL) == 1;
    }
}
