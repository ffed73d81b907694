package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Rational;
import org.reweave.media.Chapter;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Tags;
import org.reweave.media.Track;

/**
 * All that a container's header holds. The first track is the video.
 *
 * @param covers the picture files of tracks of cover art, by their place in the list
 */
record ContainerHeader(
        Container container,
        List<Track> tracks,
        Map<Integer, byte[]> covers,
        Tags tags,
        List<Chapter> chapters,
        Rational rate) {
    ContainerHeader withChapters(List<Chapter> others) {
        return new ContainerHeader(container, tracks, covers, tags, others, rate);
    }

    /** A packet's place on the common clock, in microseconds. */
    long timeOf(AVPacket packet) {
        return tracks.get(packet.stream_index()).micros(packet.pts() == AV_NOPTS_VALUE ? packet.dts() : packet.pts());
    }

    static boolean startsPictures(AVPacket packet) {
        return packet.stream_index() == 0 && Ffmpeg.isKey(packet);
    }
}
