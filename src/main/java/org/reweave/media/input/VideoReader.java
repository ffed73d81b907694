package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Cancellation;
import org.reweave.fault.Reasons;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.media.Excerpt;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Patience;
import org.reweave.media.Track;
import org.reweave.pipeline.Closers;
import org.reweave.pipeline.Place;
import org.reweave.pipeline.Slot;

/** Reads every frame of a file, or of an excerpt of it: upright, in the decoder's own layout and with its own time. */
final class VideoReader implements Input {
    /** A seek aims this many seconds early, since some containers can aim only roughly. */
    private static final double SEEK_MARGIN = 3;

    /**
     * A broadcast's clock may jump, so it is not sought in. Decoding starts this many seconds early, to meet a key
     * frame.
     */
    private static final double BROADCAST_MARGIN = 12;

    /** How far sound may lie behind its picture in a file, in seconds. */
    private static final double INTERLEAVING = 3;

    private final Demuxer demuxer;
    private final Reading reading;
    private final Origin origin;
    private final Closers closers = new Closers();
    private final Optional<Splicer> splicer;
    private final double skipUntil;
    private final Decoder decoder;
    private final Uprighter uprighter;
    private long frames;

    /** Takes over the demuxer. Decodes the first picture too, since only that tells the format for certain. */
    VideoReader(Demuxer demuxer, Reading reading) {
        this(demuxer, reading, Double.NEGATIVE_INFINITY);
    }

    private VideoReader(Demuxer demuxer, Reading reading, double skipUntil) {
        this.demuxer = demuxer;
        this.skipUntil = skipUntil;
        this.reading = reading;
        closers.add(demuxer::close);
        try {
            origin = new Origin(demuxer);
            closers.add(origin::close);
            splicer = Optional.of(new Splicer(origin.tracks()).keepingTheClock())
                    .filter(any -> demuxer.hasBroadcastClock());
            decoder = new Decoder(
                    demuxer.place(),
                    origin.video(),
                    this::readPacket,
                    Decoder.Threads.forFile(isStill() ? 1 : reading.threads()),
                    origin::offer);
            closers.add(decoder::close);
            decoder.decodeFirst(isStill());
            origin.learnFrom(decoder.picture());
            demuxer.place()
                    .file()
                    .filter(any -> isStill())
                    .ifPresent(path -> origin.setPicture(
                            PictureOrigin.read(path, origin.video().codec(), reading.warnings())));
            uprighter = new Uprighter(origin, decoder.picture(), demuxer.timing(), reading.warnings());
            closers.add(uprighter::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    static VideoReader open(Place place, Reading reading) {
        place.file().ifPresent(VideoReader::requireContent);
        Ffmpeg.load();
        Excerpt excerpt = reading.excerpt();
        if (excerpt.from() > SEEK_MARGIN
                && place.file().filter(Files::isRegularFile).isPresent()) {
            Demuxer demuxer = demux(place);
            boolean broadcast = demuxer.hasBroadcastClock();
            if (!broadcast) {
                demuxer.seek(excerpt.from() - SEEK_MARGIN);
            }
            try {
                VideoReader reader = new VideoReader(
                        demuxer, reading, broadcast ? excerpt.from() - BROADCAST_MARGIN : Double.NEGATIVE_INFINITY);
                if (excerpt.startsAfter(reader.uprighter.secondsOf(reader.decoder.picture()))) {
                    return reader.atExcerpt();
                }
                reader.close();
            } catch (BadInputException nothingThere) {
                // Reading from the start either does better, or says what is wrong.
            }
        }
        return new VideoReader(demux(place), reading).atExcerpt();
    }

    static Demuxer demux(Place place) {
        try {
            return new Demuxer(Opening.of(place, CameraMode.ANY));
        } catch (Demuxer.Refusal refusal) {
            throw new BadInputException("cannot read " + place + ": " + refusal.getMessage(), refusal);
        }
    }

    private static void requireContent(Path path) {
        try {
            if (Files.size(path) == 0 && Files.isRegularFile(path)) {
                throw new BadInputException(path + " is empty");
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + Reasons.of(e), e);
        }
    }

    private boolean readPacket(AVPacket packet) {
        Patience.allow(reading.timeout(), () -> false);
        for (; demuxer.read(packet); av_packet_unref(packet)) {
            if (demuxer.stumbled() && frames > 0) {
                decoder.noteDamage();
            }
            if (splicer.isEmpty() || packet.stream_index() >= origin.tracks().size()) {
                return true;
            }
            Track track = origin.tracks().get(packet.stream_index());
            if (splicer.get().splice(packet, track.tick(), track.index())
                    && (skipUntil <= 0 || packet.pts() * track.tick().value() >= skipUntil)) {
                return true;
            }
            Cancellation.check();
        }
        return false;
    }

    /** Skips to the excerpt's first frame. */
    VideoReader atExcerpt() {
        boolean more = true;
        while (more && reading.excerpt().startsAfter(seconds())) {
            origin.discardBefore(origin.video().micros(uprighter.timeOf(decoder.picture())));
            uprighter.skip(decoder.picture());
            more = decoder.advance();
        }
        if (!more || reading.excerpt().endsBy(seconds())) {
            close();
            throw new BadInputException(demuxer.place() + " has no frame in the time that --from and --to give");
        }
        return this;
    }

    private double seconds() {
        return uprighter.secondsOf(decoder.picture());
    }

    @Override
    public VideoFormat format() {
        return uprighter.format();
    }

    @Override
    public OptionalLong expectedFrames() {
        return isStill() ? OptionalLong.of(1) : reading.excerpt().framesOf(demuxer.expectedFrames(), format().timing());
    }

    @Override
    public OptionalLong countFrames() {
        // A broadcast has packets that give no frame.
        if (demuxer.hasBroadcastClock()
                || demuxer.place().file().filter(Files::isRegularFile).isEmpty()) {
            return OptionalLong.empty();
        }
        AVPacket packet = av_packet_alloc();
        long count = 0;
        try (Demuxer again = demux(demuxer.place())) {
            for (; again.read(packet); av_packet_unref(packet)) {
                Cancellation.check();
                count += packet.stream_index() == again.video().index()
                                && packet.size() > 0
                                && (packet.flags() & AV_PKT_FLAG_DISCARD) == 0
                        ? 1
                        : 0;
            }
        } finally {
            av_packet_free(packet);
        }
        return OptionalLong.of(count);
    }

    @Override
    public List<Path> files() {
        return demuxer.place().file().stream().toList();
    }

    @Override
    public Optional<Origin> origin() {
        return Optional.of(origin);
    }

    @Override
    public boolean isStill() {
        return demuxer.isPicture();
    }

    @Override
    public boolean read(Slot slot) {
        if (frames == 0) {
            origin.startFlowing();
        } else if (!decoder.advance()) {
            reportDamage();
            return false;
        } else if (reading.excerpt().endsBy(seconds())) {
            decoder.passOnUntil(uprighter.timeOf(decoder.picture())
                    + (long) (INTERLEAVING / origin.video().tick().value()));
            return false;
        }
        uprighter.export(decoder.picture(), slot.frame());
        frames++;
        return true;
    }

    /** Copies the first picture into a frame of its size, converting it to that frame's layout. */
    void readStill(Frame into) {
        uprighter.convert(decoder.picture(), into);
    }

    private void reportDamage() {
        if (splicer.filter(Splicer::hasJumped).isPresent()) {
            reading.warnings().warn("the clock of " + demuxer.place() + " jumps; its parts are joined up");
        }
        if (!demuxer.damage().isEmpty()) {
            reading.warnings().warn(demuxer.place() + " ends early, after " + frames + " frames: " + demuxer.damage());
        }
        decoder.firstDamage()
                .ifPresent(frame -> reading.warnings()
                        .warn(demuxer.place()
                                + " is damaged: some frames have errors or are missing, the first near frame "
                                + frame));
    }

    @Override
    public void close() {
        closers.close();
    }
}
