package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.image.Frame;
import org.reweave.image.Timing;
import org.reweave.io.Closers;
import org.reweave.io.Location;

/** Goes to a frame from the key frame before it, in a file that stays open. For one thread. */
final class KeyFrameReader implements AutoCloseable {
    /** How many seconds before a key frame each try aims, since some containers can aim only roughly. */
    private static final double[] SEEK_MARGINS = {0, 1, 8};

    /** A seek empties the decoder, so reading on is quicker up to this many frames before the next key frame. */
    private static final int SEEK_COST = 4;

    private final VideoIndex index;
    private final Closers closers = new Closers();
    private final Demuxer demuxer;
    private final Timing timing;
    private final Decoder decoder;
    private final FrameConverter converter;

    /** The time of the decoder's picture, which is infinite if it has none. */
    private double position = Double.POSITIVE_INFINITY;

    /** Packets are dropped until a key frame that is no earlier than this. */
    private double awaitedKey = Double.NEGATIVE_INFINITY;

    private double wanted = Double.NEGATIVE_INFINITY;

    KeyFrameReader(VideoIndex index, ReadOptions reading) {
        this.index = index;
        Location location = new Location.File(index.file());
        demuxer = Demuxer.ofFile(InputAddress.of(location, reading), reading);
        closers.add(demuxer::close);
        try {
            timing = demuxer.timing();
            InputProperties properties = new InputProperties(demuxer);
            closers.add(properties::close);
            demuxer.keepOnly(demuxer.video());
            decoder = new Decoder(
                    location,
                    properties.video(),
                    this::readPacket,
                    Decoder.Threads.forFile(reading.threads()),
                    reading.access().options(),
                    other -> {});
            closers.add(decoder::close);
            decoder.decodeFirst(false);
            properties.learnFrom(decoder.picture());
            converter = new FrameConverter(properties, decoder.picture(), timing, reading);
            closers.add(converter::close);
            index.requireSame(converter.format());
            position = timing.seconds(decoder.picture().best_effort_timestamp());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns false if the file cannot be sought in at that place. */
    boolean read(int number, Frame into) {
        wanted = index.secondsOf(number);
        int key = index.keyFrameOf(number);
        boolean readsOn = position <= wanted && index.frameAt(position) + SEEK_COST >= key;
        if (!readsOn && !seek(key)) {
            return false;
        }
        while (position < wanted) {
            advance();
        }
        if (Double.isInfinite(position)) {
            return false;
        }
        new FrameTimer(timing).stamp(decoder.picture(), into);
        converter.export(decoder.picture(), into);
        return true;
    }

    private boolean seek(int key) {
        for (double margin : SEEK_MARGINS) {
            demuxer.seek(index.secondsOf(key) - margin);
            decoder.flush();
            // The first frame may need earlier ones, which an edit list hides.
            awaitedKey = key == 0 ? -Double.MAX_VALUE : index.secondsOf(key);
            advance();
            if (position <= wanted) {
                return true;
            }
        }
        return false;
    }

    private void advance() {
        position = Double.POSITIVE_INFINITY;
        if (decoder.advance()) {
            position = timing.seconds(decoder.picture().best_effort_timestamp());
        }
    }

    private boolean readPacket(AVPacket packet) {
        for (; demuxer.packets().readOf(demuxer.video(), packet); av_packet_unref(packet)) {
            double seconds = timing.seconds(packet.pts());
            if (Double.isInfinite(awaitedKey) || ((packet.flags() & AV_PKT_FLAG_KEY) != 0 && seconds >= awaitedKey)) {
                awaitedKey = Double.NEGATIVE_INFINITY;
                decoder.skipIfUnreferenced(seconds < wanted);
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        closers.close();
    }
}
