package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Timing;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.media.bitstream.Framing;
import org.reweave.media.bitstream.NalUnit;
import org.reweave.media.bitstream.Renumbering;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.media.input.Original;
import org.reweave.media.input.PacketFile;
import org.reweave.media.input.PictureGroup;

/** Makes one stream of the input's packets and an encoder's, with the parameter sets of both in its header. */
final class SplicedStream implements AutoCloseable {
    private final Track track;
    private final Original original;
    private final SequenceHeader input;
    private final Renumbering renumbering;
    private final Timing timing;
    private final int delay;

    /** What stands before each key frame, in a container that has no header. */
    private final List<NalUnit> repeated;

    private final AVPacket read = Ffmpeg.allocated(av_packet_alloc());
    private final AVPacket made = Ffmpeg.allocated(av_packet_alloc());
    private Optional<PacketFile> packets = Optional.empty();
    private Optional<DecodeClock> clock = Optional.empty();

    /** What a group that is copied comes after. */
    enum Joint {
        /** The group that it follows in the input. */
        CONTINUED,
        /** Encoded pictures, or none. */
        ENTERED
    }

    /** Takes over the encoder's track. Its delay must serve the input's packets too. */
    SplicedStream(Track track, Original original, Renumbering renumbering, Container container, Timing timing) {
        this.track = track;
        this.original = original;
        this.renumbering = renumbering;
        this.timing = timing;
        input = renumbering.input();
        delay = track.parameters().video_delay();
        repeated = container.wantsGlobalHeader() ? List.of() : renumbering.jointHeader();
        track.setExtradata(Framing.toAnnexB(renumbering.jointHeader()));
    }

    Track track() {
        return track;
    }

    /** Is told the time of the first frame, before any packet. Later times change nothing. */
    void beginBy(long time) {
        clock = clock.or(() -> Optional.of(new DecodeClock(delay, time, timing.ticksPerFrame())));
    }

    void addEncoded(AVPacket packet, VideoDestination out) {
        write(renumbering.pictureIn(Ffmpeg.bytesOf(packet)), packet, out);
    }

    void copy(PictureGroup group, Joint joint, VideoDestination out) {
        boolean keyFrameAlone = joint == Joint.ENTERED && group.entry() == PictureGroup.Entry.KEY_FRAME;
        if (keyFrameAlone || group.isCleanCut()) {
            // It is a key frame anyway, but the destination learns that it may cut here.
            out.wantsKeyFrameAt(track.micros(group.leadTime()));
        }
        do {
            readNext();
        } while (read.pts() != group.leadTime());
        List<NalUnit> lead = input.pictureIn(Ffmpeg.bytesOf(read));
        write(keyFrameAlone ? lead.stream().map(input.syntax()::asBrokenLink).toList() : lead, read, out);
        for (int i = 1; i < group.packets() && !keyFrameAlone; i++) {
            readNext();
            write(input.pictureIn(Ffmpeg.bytesOf(read)), read, out);
        }
    }

    private void readNext() {
        PacketFile file = packets.orElseGet(original::openVideo);
        packets = Optional.of(file);
        if (!file.read(read)) {
            throw new RunFailedException(
                    "cannot copy from " + original.file() + ": it has changed since the run began");
        }
    }

    private void write(List<NalUnit> picture, AVPacket source, VideoDestination out) {
        boolean key = Ffmpeg.isKey(source);
        byte[] bytes = Framing.toAnnexB(
                key ? Stream.concat(repeated.stream(), picture.stream()).toList() : picture);
        av_packet_unref(made);
        Ffmpeg.check(av_new_packet(made, bytes.length), "make a packet");
        made.data().put(bytes);
        made.pts(source.pts())
                .duration(source.duration() > 0 ? source.duration() : timing.ticksPerFrame())
                .flags(key ? AV_PKT_FLAG_KEY : 0);
        out.write(clock.orElseThrow().stamp(made));
        Cancellation.check();
    }

    @Override
    public void close() {
        packets.ifPresent(PacketFile::close);
        av_packet_free(read);
        av_packet_free(made);
        track.close();
    }
}
