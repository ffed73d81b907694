package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Orientation;

/**
 * What an output inherits from an input file besides the frames: codec, orientation, tags and other tracks. Packets of
 * those tracks pass beside the ring, from the reading thread straight to each output.
 */
public final class Origin {
    private final Demuxer demuxer;
    private final List<Consumer<AVPacket>> outputs = new ArrayList<>();
    private final Queue<AVPacket> early = new ArrayDeque<>();
    private Orientation orientation = Orientation.UPRIGHT;
    private Optional<PictureOrigin> picture = Optional.empty();
    private boolean flowing;

    Origin(Demuxer demuxer) {
        this.demuxer = demuxer;
    }

    Demuxer demuxer() {
        return demuxer;
    }

    /** What turns the stored pictures upright. */
    Orientation orientation() {
        return orientation;
    }

    void setOrientation(Orientation found) {
        orientation = found;
    }

    /** Present if the file is one picture. */
    Optional<PictureOrigin> picture() {
        return picture;
    }

    void setPicture(PictureOrigin found) {
        picture = Optional.of(found);
        orientation = found.orientation().orElse(orientation);
    }

    /** Adds an output, before the first frame is read. It must not keep or change the packets. */
    void subscribe(Consumer<AVPacket> output) {
        outputs.add(output);
    }

    /** Outputs are opened only when the first picture has shown the format, so packets before it are held. */
    void offer(AVPacket packet) {
        if (flowing) {
            outputs.forEach(output -> output.accept(packet));
        } else {
            early.add(av_packet_clone(packet));
        }
    }

    void startFlowing() {
        flowing = true;
        while (!early.isEmpty()) {
            offer(early.element());
            av_packet_free(early.remove());
        }
    }

    void discardHeld() {
        while (!early.isEmpty()) {
            av_packet_free(early.remove());
        }
    }
}
