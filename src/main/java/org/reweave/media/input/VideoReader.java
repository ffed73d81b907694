package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.image.Frame;
import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.media.Excerpt;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;
import org.reweave.media.Track;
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
    private final ReadOptions reading;
    private final Survey survey;
    private final Excerpt excerpt;
    private final InputProperties origin;
    private final Closers closers = new Closers();
    private final Optional<TimestampSplicer> splicer;
    private final double skipUntil;
    private final Decoder decoder;
    private final Uprighter uprighter;
    private final Set<Integer> lateTracks = new TreeSet<>();
    private long frames;

    /** What is known of a file before its first picture, and is the same if it is opened again. */
    private record Survey(List<Path> files, Optional<FrameIndex> index, FrameClock clock, Excerpt excerpt) {
        /** Closes the demuxer if it fails. */
        static Survey of(Demuxer demuxer, List<Path> files, ReadOptions reading) {
            // A broadcast has packets that give no frame.
            Optional<FrameIndex> index = demuxer.place()
                    .file()
                    .filter(file -> Files.isRegularFile(file) && !demuxer.hasBroadcastClock())
                    .map(file -> new FrameIndex(() -> demux(demuxer.opening(), reading.silent())));
            FrameClock clock = demuxer.clock(
                    frame -> index.map(times -> times.secondsOf(frame)).orElse(OptionalDouble.empty()));
            demuxer.warnOfUnusedOptions();
            try {
                return new Survey(files, index, clock, reading.trim().on(clock));
            } catch (RuntimeException e) {
                demuxer.close();
                throw e;
            }
        }
    }

    /** Takes over the demuxer. Decodes the first picture too, since only that tells the format for certain. */
    private VideoReader(Demuxer demuxer, ReadOptions reading, Survey survey, double skipUntil) {
        this.demuxer = demuxer;
        this.survey = survey;
        this.skipUntil = skipUntil;
        this.reading = reading;
        excerpt = survey.excerpt;
        demuxer.readAsFile();
        closers.add(demuxer::close);
        try {
            origin = new InputProperties(demuxer);
            closers.add(origin::close);
            splicer = Optional.of(new TimestampSplicer(origin.tracks()).keepingTheClock())
                    .filter(any -> demuxer.hasBroadcastClock());
            decoder = new Decoder(
                    demuxer.place(),
                    origin.video(),
                    this::readPacket,
                    Decoder.Threads.forFile(isStill() ? 1 : reading.threads()),
                    reading.access().options(),
                    origin::offer);
            closers.add(decoder::close);
            decoder.decodeFirst(isStill());
            origin.learnFrom(decoder.picture());
            demuxer.place()
                    .file()
                    .filter(any -> isStill())
                    .ifPresent(path -> origin.setPicture(
                            PictureProperties.read(path, origin.video().codec(), reading.warnings())));
            uprighter = new Uprighter(origin, decoder.picture(), demuxer.timing(), reading.warnings());
            closers.add(uprighter::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    static VideoReader open(Location place, ReadOptions reading) {
        place.file().ifPresent(VideoReader::requireContent);
        Ffmpeg.load();
        List<Path> files = place.file().map(FileList::closureOf).orElse(List.of());
        InputAddress opening = InputAddress.of(place, reading);
        Demuxer demuxer = demux(opening, reading);
        Survey survey = Survey.of(demuxer, files, reading);
        Excerpt excerpt = survey.excerpt;
        if (excerpt.from() > SEEK_MARGIN
                && place.file().filter(Files::isRegularFile).isPresent()) {
            boolean broadcast = demuxer.hasBroadcastClock();
            if (!broadcast) {
                demuxer.seek(excerpt.from() - SEEK_MARGIN);
            }
            try {
                VideoReader reader = new VideoReader(
                        demuxer,
                        reading,
                        survey,
                        broadcast ? excerpt.from() - BROADCAST_MARGIN : Double.NEGATIVE_INFINITY);
                if (excerpt.startsAfter(reader.uprighter.secondsOf(reader.decoder.picture()))) {
                    return reader.atExcerpt();
                }
                reader.close();
            } catch (BadInputException nothingThere) {
                // Reading from the start either does better, or says what is wrong.
            }
            demuxer = demux(opening, reading.silent());
        }
        return new VideoReader(demuxer, reading, survey, Double.NEGATIVE_INFINITY).atExcerpt();
    }

    /** A file on a web server. It takes over the demuxer. */
    static VideoReader ofDownload(Demuxer demuxer, ReadOptions reading) {
        return new VideoReader(demuxer, reading, Survey.of(demuxer, List.of(), reading), Double.NEGATIVE_INFINITY)
                .atExcerpt();
    }

    private static Demuxer demux(InputAddress opening, ReadOptions reading) {
        IoTimeout.allow(reading.timeout(), () -> false);
        try {
            return new Demuxer(opening, reading);
        } catch (Refusal refusal) {
            throw new BadInputException("cannot read " + opening.place() + ": " + refusal.reason(), refusal);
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
        // A connection that is silent for the timeout is made anew, which may take as long again.
        IoTimeout.allow(reading.timeout().multipliedBy(2), () -> false);
        for (; demuxer.read(packet); av_packet_unref(packet)) {
            if (demuxer.stumbled() && frames > 0) {
                decoder.noteDamage();
            }
            if (packet.stream_index() >= origin.tracks().size()) {
                lateTracks.add(packet.stream_index());
                continue;
            }
            if (splicer.isEmpty()) {
                return true;
            }
            Track track = origin.tracks().get(packet.stream_index());
            if (splicer.get().splice(packet, track.tick(), track.index())
                    && (skipUntil <= 0 || packet.pts() * track.tick().value() >= skipUntil)) {
                return true;
            }
            Cancellation.check();
        }
        if (demuxer.isBrokenOff()) {
            Cancellation.check();
            throw new RunFailedException(
                    "cannot read " + demuxer.place() + " beyond frame " + frames + ": " + demuxer.damage());
        }
        return false;
    }

    /** Skips to the excerpt's first frame. */
    private VideoReader atExcerpt() {
        boolean more = true;
        while (more && excerpt.startsAfter(seconds())) {
            origin.discardBefore(origin.video().micros(uprighter.timeOf(decoder.picture())));
            uprighter.skip(decoder.picture());
            more = decoder.advance();
        }
        if (!more || excerpt.endsBy(seconds())) {
            close();
            throw new BadInputException(demuxer.place() + " has no frame in the time that " + Setting.FROM + " and "
                    + Setting.TO + " give");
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
        return isStill() ? OptionalLong.of(1) : excerpt.framesOf(demuxer.expectedFrames(), format().timing());
    }

    @Override
    public OptionalLong countFrames() {
        return survey.index.map(times -> OptionalLong.of(times.count())).orElse(OptionalLong.empty());
    }

    @Override
    public FrameClock clock() {
        return survey.clock;
    }

    @Override
    public List<Path> files() {
        return survey.files;
    }

    @Override
    public Optional<InputProperties> origin() {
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
        } else if (excerpt.endsBy(seconds())) {
            decoder.passOnUntil(uprighter.timeOf(decoder.picture())
                    + (long) (INTERLEAVING / origin.video().tick().value()));
            reportDamage();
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
        lateTracks.forEach(track -> reading.warnings()
                .warn("track " + track + " of " + demuxer.place() + " begins too far into it, and is left out"));
        if (splicer.filter(TimestampSplicer::hasJumped).isPresent()) {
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
