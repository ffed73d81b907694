package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_type;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_codec;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.media.piece.Padding;

/** A kind of output file, and what it can hold. */
record Container(AVOutputFormat muxer) {
    private static final Set<String> FIXED_RATE = Set.of("yuv4mpegpipe", "avi", "rawvideo");
    private static final Set<String> PROGRAM_STREAMS = Set.of("mpeg", "svcd", "vob", "dvd");
    private static final Set<String> QUICKTIME = Set.of("mp4", "mov", "ipod", "3gp");

    /** What each kind of URL carries, unless a format is named. */
    private static final Map<String, String> BY_SCHEME =
            Map.of("rtmp", "flv", "rtmps", "flv", "srt", "mpegts", "udp", "mpegts", "tcp", "mpegts");

    /** The tags that an MP4 has a place for, besides its list of free ones. */
    private static final Pattern USUAL_TAG =
            Pattern.compile("(?i)major_brand|minor_version|compatible_brands|encoder|creation_time|title|artist|"
                    + "album|album_artist|composer|date|comment|genre|copyright|description|track|disc|"
                    + "location(-\\w+)?");

    static Container choose(Location location, Optional<String> asked) {
        if (location instanceof Location.Camera
                || (location instanceof Location.Url url && !BY_SCHEME.containsKey(url.scheme()))) {
            throw new BadInputException(
                    "cannot write to " + location + "; an output is a file, -, or an rtmp, srt, udp or tcp URL");
        }
        Optional<String> usual = location instanceof Location.Url url
                ? Optional.ofNullable(BY_SCHEME.get(url.scheme()))
                : Optional.of("matroska").filter(any -> location instanceof Location.Standard);
        return byName(location, asked.or(() -> usual));
    }

    private static Container byName(Location path, Optional<String> named) {
        AVOutputFormat muxer = named.isPresent()
                ? av_guess_format(named.get().toLowerCase(Locale.ROOT), null, null)
                : av_guess_format(null, plainName(path), null);
        if (Ffmpeg.isNull(muxer)) {
            throw new BadInputException(named.map(name -> "there is no format called '" + name
                            + "'; use an FFmpeg muxer name such as matroska, mp4 or yuv4mpegpipe")
                    .orElse("cannot tell a format from the name " + path
                            + "; end it in .mp4, .mkv or the like, or give " + Setting.FORMAT));
        }
        Container container = new Container(muxer);
        if (muxer.video_codec() == AV_CODEC_ID_NONE) {
            throw new BadInputException(
                    "cannot write " + path + ": the " + container.name() + " format holds no video");
        }
        if ((muxer.flags() & AVFMT_NOFILE) != 0
                && !container.isPicture()
                && !container.isPlaylist()
                && !container.name().equals("null")) {
            throw new BadInputException(
                    "cannot write " + path + ": the " + container.name() + " format is not a single file");
        }
        return container;
    }

    /** A name with the path's extension and nothing else that FFmpeg might read a meaning into. */
    private static String plainName(Location location) {
        String name =
                location.file().map(path -> String.valueOf(path.getFileName())).orElse("");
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

    boolean isPlaylist() {
        return name().equals("hls");
    }

    boolean isQuickTime() {
        return QUICKTIME.contains(name());
    }

    /** Gives a video track the codec's tag that it should have here. */
    void tag(Track video) {
        if (video.codec() == AV_CODEC_ID_HEVC && isQuickTime()) {
            // Apple's players take no other.
            video.parameters().codec_tag('h' | 'v' << 8 | 'c' << 16 | '1' << 24);
        }
    }

    /** Present if it keeps each packet's own time, and can hold a piece's label. */
    Optional<Padding> padding() {
        return switch (name()) {
            case "matroska", "webm" -> Optional.of(Padding.VOID_ELEMENT);
            case "mpegts" -> Optional.of(Padding.NULL_PACKET);
            default -> Optional.of(Padding.FREE_BOX).filter(any -> isQuickTime());
        };
    }

    boolean holdsDisplayMatrix() {
        return isQuickTime();
    }

    boolean holdsAttachments() {
        return name().equals("matroska");
    }

    /** Few servers take the FLV that has more. */
    boolean holdsOneSound() {
        return name().equals("flv");
    }

    /** The keys of the tags that it has no place for. */
    List<String> lostTags(ContainerHeader header) {
        boolean usualOnly = isQuickTime() && !header.covers().isEmpty();
        boolean none = isY4m() || name().equals("mpegts") || isPlaylist() || PROGRAM_STREAMS.contains(name());
        return header.tags().entries().keySet().stream()
                .filter(key -> !key.matches("(?i)major_brand|minor_version|compatible_brands|encoder|creation_time"))
                .filter(key -> none || (usualOnly && !USUAL_TAG.matcher(key).matches()))
                .toList();
    }

    boolean holdsCovers() {
        return name().equals("mp4") || name().equals("ipod");
    }

    boolean holdsChapters() {
        return isQuickTime() || Set.of("matroska", "webm", "nut", "ogv").contains(name());
    }

    /** Options for a file that is finished in one piece. */
    Map<String, String> fileOptions(ContainerHeader header) {
        // The list of free tags takes the place of the usual one, where cover art lives.
        boolean free = header.covers().isEmpty()
                && !header.tags().entries().keySet().stream().allMatch(USUAL_TAG.asMatchPredicate());
        return free ? Map.of("movflags", "use_metadata_tags") : Map.of();
    }

    /** Options for an output that can be played as far as it was written, in pieces of so many microseconds. */
    Map<String, String> streamingOptions(Location location, int piece) {
        return isPlaylist()
                ? Playlist.options(location)
                : Map.of(
                        "movflags",
                        "default_base_moof",
                        "frag_duration",
                        Integer.toString(piece),
                        "cluster_time_limit",
                        Integer.toString(piece / 1000),
                        "flvflags",
                        "no_duration_filesize");
    }

    boolean wantsGlobalHeader() {
        return (muxer.flags() & AVFMT_GLOBALHEADER) != 0;
    }

    int usualCodec(Location path) {
        return av_guess_codec(muxer, null, plainName(path), null, AVMEDIA_TYPE_VIDEO);
    }

    /** Whether the container is known to hold a codec. */
    boolean holds(int codec) {
        if (name().equals("flv")) {
            // Servers know few of the codecs that the format has gained of late.
            return Set.of("h264", "hevc", "av1", "aac", "mp3")
                    .contains(avcodec_get_name(codec).getString());
        }
        if (name().equals("mpegts") || isPlaylist()) {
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
        // Matroska also holds any sound that a WAV file does.
        boolean wrapped = holdsAttachments() && avcodec_get_type(codec) == AVMEDIA_TYPE_AUDIO;
        return avformat_query_codec(muxer, codec, wrapped ? FF_COMPLIANCE_UNOFFICIAL : FF_COMPLIANCE_NORMAL) == 1;
    }
}
