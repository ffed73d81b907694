package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.fault.Warnings;
import org.reweave.media.Track;

/**
 * Copies a broadcast's AAC, in which each packet has an ADTS header. A muxer that takes that header off fails the whole
 * file for one packet without it, so such a packet is left out.
 */
final class AdtsCopy implements Converter {
    private static final int HEADER_BYTES = 7;
    private static final int SAMPLING_RATES = 13;

    private final Track track;
    private final Warnings warnings;
    private int damaged;

    AdtsCopy(Track track, Warnings warnings) {
        this.track = track;
        this.warnings = warnings;
    }

    /** Other AAC has its settings once, in the track's header. */
    static boolean suits(Track track) {
        return track.codec() == AV_CODEC_ID_AAC && track.parameters().extradata_size() == 0;
    }

    @Override
    public Track track() {
        return track;
    }

    @Override
    public void convert(AVPacket packet, Consumer<AVPacket> out) {
        BytePointer bytes = packet.data();
        if (packet.size() > HEADER_BYTES
                && bytes.get(0) == -1
                && (bytes.get(1) & 0xF6) == 0xF0
                && (bytes.get(2) >> 2 & 0xF) < SAMPLING_RATES) {
            out.accept(packet);
        } else {
            damaged++;
        }
    }

    @Override
    public void flush(Consumer<AVPacket> out) {
        if (damaged > 0) {
            warnings.warn("damaged packets of " + track + " are left out: " + damaged);
        }
    }

    @Override
    public void close() {
        track.close();
    }
}
