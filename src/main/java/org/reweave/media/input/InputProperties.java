package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_APNG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_GIF;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.image.Orientation;
import org.reweave.io.Location;
import org.reweave.media.Chapter;
import org.reweave.media.DisplayMatrix;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Grading;
import org.reweave.media.Tags;
import org.reweave.media.Track;

/**
 * What an output inherits from an input besides the frames: codec, orientation, tags and other tracks. Packets of those
 * tracks pass beside the ring, from the reading thread to each output.
 */
public final class InputProperties {
    private final List<Track> tracks;
    private final Track video;
    private final Tags tags;
    private final boolean captured;
    private final boolean broadcast;
    private final List<Chapter> chapters;
    private final Map<Integer, byte[]> covers = new HashMap<>();
    private final List<Consumer<AVPacket>> outputs = new ArrayList<>();
    private final Queue<AVPacket> early = new ArrayDeque<>();
    private final Optional<AnimationProperties> animation;
    private Orientation orientation = Orientation.UPRIGHT;
    private Grading grading = Grading.NONE;
    private Optional<PictureProperties> picture = Optional.empty();
    private boolean flowing;

    InputProperties(Demuxer demuxer) {
        animation = demuxer.location()
                .file()
                .filter(any -> isAnimationCodec(demuxer.video().codecpar().codec_id()))
                .flatMap(AnimationProperties::read);
        tracks = demuxer.streams().stream().map(Track::of).toList();
        video = tracks.get(demuxer.video().index());
        captured = demuxer.location() instanceof Location.Camera;
        broadcast = demuxer.hasBroadcastClock();
        tags = Tags.of(demuxer.context().metadata());
        chapters = Chapter.allOf(demuxer.context());
        for (AVStream stream : demuxer.streams()) {
            if (stream.attached_pic().size() > 0) {
                covers.put(stream.index(), Ffmpeg.bytesOf(stream.attached_pic()));
            }
        }
    }

    private static boolean isAnimationCodec(int codec) {
        return codec == AV_CODEC_ID_GIF || codec == AV_CODEC_ID_APNG;
    }

    /** Takes what only a decoded picture tells. */
    void learnFrom(AVFrame first) {
        orientation = animation
                .map(file -> file.animation().metadata().orientation())
                .orElseGet(() -> DisplayMatrix.read(video.parameters(), first));
        grading = Grading.of(first);
    }

    void setGrading(Grading known) {
        grading = known;
    }

    void setPicture(PictureProperties found) {
        picture = Optional.of(found);
        orientation = found.orientation().orElse(orientation);
    }

    /** All of them, by their index. */
    public List<Track> tracks() {
        return tracks;
    }

    public Track video() {
        return video;
    }

    public Tags tags() {
        return tags;
    }

    /** Whether it is a camera, whose tracks are in no codec that anyone chose. */
    public boolean isCaptured() {
        return captured;
    }

    /** Whether it is a transport stream, or made of them. */
    public boolean isBroadcast() {
        return broadcast;
    }

    public List<Chapter> chapters() {
        return chapters;
    }

    /** The picture file of a track of cover art. */
    public Optional<byte[]> cover(Track track) {
        return Optional.ofNullable(covers.get(track.index()));
    }

    /** What turns the stored pictures upright. */
    public Orientation orientation() {
        return orientation;
    }

    public Grading grading() {
        return grading;
    }

    /** Present if the file is one picture. */
    public Optional<PictureProperties> picture() {
        return picture;
    }

    /** Present if the input is a GIF or an APNG in a regular file. */
    public Optional<AnimationProperties> animation() {
        return animation;
    }

    /** Whether the frames are a GIF's or an APNG's, and are not known to be just one. */
    public boolean isAnimated() {
        return isAnimationCodec(video.codec())
                && animation.stream().allMatch(file -> file.animation().frames().size() > 1);
    }

    /** Adds an output, before the first frame is read. It must not keep or change the packets. */
    public void subscribe(Consumer<AVPacket> output) {
        outputs.add(output);
    }

    /** Outputs are opened only when the first picture has shown the format, so packets before it are held. */
    void offer(AVPacket packet) {
        if (flowing) {
            outputs.forEach(output -> output.accept(packet));
        } else {
            early.add(Ffmpeg.allocated(av_packet_clone(packet)));
        }
    }

    void startFlowing() {
        flowing = true;
        while (!early.isEmpty()) {
            offer(early.element());
            av_packet_free(early.remove());
        }
    }

    /** Frees the held packets that end before a time, in microseconds. */
    void discardBefore(long time) {
        early.removeIf(packet -> {
            boolean over = packet.stream_index() >= tracks.size()
                    || tracks.get(packet.stream_index()).micros(packet.pts() + packet.duration()) < time;
            if (over) {
                av_packet_free(packet);
            }
            return over;
        });
    }

    void close() {
        early.forEach(packet -> av_packet_free(packet));
        early.clear();
        tracks.forEach(Track::close);
    }
}
