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
import org.reweave.image.Frame;
import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Track;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Slot;

/** Reads every frame of a file, or of an excerpt of it: upright, in the decoder's own layout and with its own time. */
final class VideoReader implements Input {
    /** A seek aims this many seconds early, since some containers can aim only roughly. */
    static final double SEEK_MARGIN = 3;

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
    private final InputProperties properties;
    private final Closers closers = new Closers();
    private final Optional<TimestampSplicer> splicer;
    private final double skipUntil;
    private final Decoder decoder;
    private final FrameConverter converter;
    private final FrameTimer timer;
    private final GapSkipper skipper = new GapSkipper();
    private final Set<Integer> lateTracks = new TreeSet<>();
    private long frames;

    /** What is known of a file before its first picture, and is the same if it is opened again. */
    private record Survey(List<Path> files, Optional<FrameIndex> index, FrameClock clock, Excerpt excerpt) {
        /** Closes the demuxer if it fails. */
        static Survey of(Demuxer demuxer, List<Path> files, ReadOptions reading) {
            // A broadcast has packets that give no frame.
            Optional<FrameIndex> index = demuxer.location()
                    .file()
                    .filter(file -> Files.isRegularFile(file) && !demuxer.hasBroadcastClock())
                    .map(file -> new FrameIndex(() -> Demuxer.ofFile(demuxer.address(), reading.silent())));
            FrameClock clock = demuxer.clock(
                    frame -> index.map(times -> times.secondsOf(frame)).orElse(OptionalDouble.empty()));
            demuxer.warnOfWhatIsUnused();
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
        demuxer.packets().readAsFile();
        closers.add(demuxer::close);
        try {
            properties = new InputProperties(demuxer);
            closers.add(properties::close);
            splicer = Optional.of(new TimestampSplicer(properties.tracks()).keepingTheClock())
                    .filter(any -> demuxer.hasBroadcastClock());
            decoder = new Decoder(
                    demuxer.location(),
                    properties.video(),
                    this::readPacket,
                    Decoder.Threads.forFile(isStill() ? 1 : reading.threads()),
                    reading.access().options(),
                    properties::offer);
            closers.add(decoder::close);
            decoder.decodeFirst(isStill());
            properties.learnFrom(decoder.picture());
            reading.first().ifPresent(known -> properties.setGrading(known.grading()));
            demuxer.location()
                    .file()
                    .filter(any -> isStill())
                    .ifPresent(path -> properties.setPicture(
                            PictureProperties.read(path, properties.video().codec(), reading.warnings())));
            timer = new FrameTimer(demuxer.timing());
            converter = new FrameConverter(properties, decoder.picture(), demuxer.timing(), reading);
            closers.add(converter::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    static VideoReader open(Location location, ReadOptions reading) {
        location.file().ifPresent(VideoReader::requireContent);
        Ffmpeg.load();
        List<Path> files = location.file().map(FileList::closureOf).orElse(List.of());
        InputAddress address = InputAddress.of(location, reading);
        Demuxer demuxer = Demuxer.ofFile(address, reading);
        Survey survey = Survey.of(demuxer, files, reading);
        Excerpt excerpt = survey.excerpt;
        if (excerpt.from() > SEEK_MARGIN
                && location.file().filter(Files::isRegularFile).isPresent()) {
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
                if (excerpt.startsAfter(reader.timer.secondsOf(reader.decoder.picture()))) {
                    return reader.atExcerpt();
                }
                reader.close();
            } catch (BadInputException nothingThere) {
                // Reading from the start either does better, or says what is wrong.
            }
            demuxer = Demuxer.ofFile(address, reading.silent());
        }
        return new VideoReader(demuxer, reading, survey, Double.NEGATIVE_INFINITY).atExcerpt();
    }

    /** A file on a web server. It takes over the demuxer. */
    static VideoReader ofDownload(Demuxer demuxer, ReadOptions reading) {
        return new VideoReader(demuxer, reading, Survey.of(demuxer, List.of(), reading), Double.NEGATIVE_INFINITY)
                .atExcerpt();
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
        for (; demuxer.packets().read(packet); av_packet_unref(packet)) {
            if (demuxer.packets().stumbled() && frames > 0) {
                decoder.noteDamage();
            }
            if (packet.stream_index() >= properties.tracks().size()) {
                lateTracks.add(packet.stream_index());
                continue;
            }
            if (fitsTheClock(packet)
                    && (packet.stream_index() != properties.video().index() || skipper.admits(packet))) {
                return true;
            }
            Cancellation.check();
        }
        if (demuxer.packets().isBrokenOff()) {
            Cancellation.check();
            throw new RunFailedException("cannot read " + demuxer.location() + " beyond frame " + frames + ": "
                    + demuxer.packets().damage());
        }
        return false;
    }

    private boolean fitsTheClock(AVPacket packet) {
        Track track = properties.tracks().get(packet.stream_index());
        return splicer.isEmpty()
                || (splicer.get().splice(packet, track.tick(), track.index())
                        && (skipUntil <= 0 || packet.pts() * track.tick().value() >= skipUntil));
    }

    /** Skips to the excerpt's first frame, or closes this reader. */
    private VideoReader atExcerpt() {
        try {
            skipToExcerpt();
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void skipToExcerpt() {
        boolean more = true;
        while (more && excerpt.startsAfter(seconds())) {
            properties.discardBefore(properties.video().micros(timer.timeOf(decoder.picture())));
            timer.skip(decoder.picture());
            more = decoder.advance();
        }
        if (!more || excerpt.endsBy(seconds())) {
            throw Excerpt.holdsNoFrameOf(demuxer.location());
        }
    }

    private double seconds() {
        return timer.secondsOf(decoder.picture());
    }

    @Override
    public VideoFormat format() {
        return converter.format();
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
    public double firstSeconds() {
        return seconds();
    }

    @Override
    public void passOver(List<Gap> gaps) {
        skipper.addAll(gaps);
    }

    @Override
    public long passedOver() {
        return skipper.skipped();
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
    public Optional<InputProperties> properties() {
        return Optional.of(properties);
    }

    @Override
    public boolean isStill() {
        return demuxer.isPicture();
    }

    @Override
    public boolean read(Slot slot) {
        if (frames == 0) {
            properties.startFlowing();
        } else if (!skipper.advance(decoder)) {
            reportDamage();
            return false;
        } else if (excerpt.endsBy(seconds())) {
            decoder.passOnUntil(timer.timeOf(decoder.picture())
                    + (long) (INTERLEAVING / properties.video().tick().value()));
            reportDamage();
            return false;
        }
        timer.stamp(decoder.picture(), slot.frame());
        converter.export(decoder.picture(), slot.frame());
        frames++;
        return true;
    }

    /** Copies the current picture into a frame of its size, converting it to that frame's layout. */
    void readStill(Frame into) {
        converter.convert(decoder.picture(), into);
    }

    /** Goes on to the next picture, which {@link #readStill} then copies; false at the end. */
    boolean advance() {
        return decoder.advance();
    }

    private void reportDamage() {
        if (demuxer.packets().mayHaveDropped()
                && (decoder.firstDamage().isPresent()
                        || !demuxer.packets().damage().isEmpty())) {
            throw new RunFailedException(
                    "cannot read all of " + demuxer.location() + ": a connection dropped, and could not be resumed");
        }
        if (properties.animation().filter(file -> file.animation().cutOff()).isPresent()) {
            reading.warnings().warn(demuxer.location() + " ends early, in the middle of a frame");
        }
        lateTracks.forEach(track -> reading.warnings()
                .warn("track " + track + " of " + demuxer.location() + " begins too far into it, and is left out"));
        if (splicer.filter(TimestampSplicer::hasJumped).isPresent()) {
            reading.warnings().warn("the clock of " + demuxer.location() + " jumps; its parts are joined up");
        }
        if (!demuxer.packets().damage().isEmpty()) {
            reading.warnings()
                    .warn(demuxer.location() + " ends early, after " + frames + " frames: "
                            + demuxer.packets().damage());
        }
        decoder.firstDamage()
                .ifPresent(frame -> reading.warnings()
                        .warn(demuxer.location()
                                + " is damaged: some frames have errors or are missing, the first near frame "
                                + frame));
    }

    @Override
    public void close() {
        closers.close();
    }
}
