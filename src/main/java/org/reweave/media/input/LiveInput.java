package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.image.FrameClock;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.media.Excerpt;
import org.reweave.media.Ffmpeg;
import org.reweave.media.PixelFormats;
import org.reweave.media.Refusal;
import org.reweave.pipeline.Slot;

/**
 * A camera or a stream. It drops frames rather than fall behind, and goes on after the source has gone and come back.
 */
final class LiveInput implements Input {
    /** A frame that is reached later than this is dropped. It rides out an uneven frame or two. */
    private static final long MOST_LATENESS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Location place;
    private final Connector dialler;
    private final ReadOptions reading;
    private final InputProperties origin;
    private final TimestampSplicer splicer;
    private final Uprighter uprighter;
    private final FrameClock clock;
    private final Excerpt excerpt;
    private Line line;
    private boolean started;
    private boolean delivered;
    private final AtomicLong drops = new AtomicLong();
    private final AtomicLong reconnections = new AtomicLong();

    /** A connection and its decoder. */
    private record Line(Connection connection, Decoder decoder) implements AutoCloseable {
        @Override
        public void close() {
            decoder.close();
            connection.close();
        }
    }

    private LiveInput(Demuxer demuxer, Connector dialler, ReadOptions reading) throws Refusal {
        this.dialler = dialler;
        this.reading = reading;
        place = demuxer.place();
        Timing timing = new Timing(demuxer.timing().tick(), demuxer.timing().rate(), 0);
        clock = FrameClock.steady(timing);
        try {
            excerpt = reading.trim().on(clock);
        } catch (BadInputException e) {
            demuxer.close();
            throw e;
        }
        origin = new InputProperties(demuxer);
        splicer = new TimestampSplicer(origin.tracks());
        line = lineTo(demuxer);
        if (!line.decoder.advance()) {
            line.close();
            origin.close();
            throw new Refusal("no picture", 0);
        }
        dialler.heard();
        origin.learnFrom(line.decoder.picture());
        uprighter = new Uprighter(origin, line.decoder.picture(), timing, reading.warnings());
        demuxer.warnOfUnusedOptions();
        if (place instanceof Location.Camera) {
            announceMode();
        }
    }

    private void announceMode() {
        double rate = format().timing().rate().value();
        String encoding = origin.video().codec() == AV_CODEC_ID_RAWVIDEO
                ? PixelFormats.name(line.decoder.picture().format())
                : avcodec_get_name(origin.video().codec()).getString();
        String mode = "%s gives %dx%d %s at %s frames/s"
                .formatted(
                        place,
                        format().width(),
                        format().height(),
                        encoding,
                        BigDecimal.valueOf(Math.round(100 * rate), 2)
                                .stripTrailingZeros()
                                .toPlainString());
        if (reading.access().camera().isMetBy(format().bounds(), rate)) {
            reading.access().notices().tell(mode);
        } else {
            reading.warnings().warn(mode + ", which is the nearest that it has to what was asked for");
        }
    }

    static Input open(Location place, ReadOptions reading) {
        Ffmpeg.load();
        return open(InputAddress.of(place, reading), reading);
    }

    /** Waits for the first picture. What a web server gives with a known length is a file, and is read whole. */
    static Input open(InputAddress opening, ReadOptions reading) {
        Connector dialler = new Connector(opening, reading);
        while (true) {
            Demuxer demuxer = dialler.dial()
                    .orElseThrow(() -> new RunFailedException(
                            dialler.silence() + "; check the address, or raise " + Setting.TIMEOUT));
            if (opening.isWeb() && demuxer.hasLength()) {
                return VideoReader.ofDownload(demuxer, reading);
            }
            try {
                return new LiveInput(demuxer, dialler, reading);
            } catch (Refusal noPicture) {
                dialler.pause();
            }
        }
    }

    private Line lineTo(Demuxer demuxer) {
        Connection connection = new Connection(demuxer, origin, splicer, dialler::isOver);
        try {
            return new Line(
                    connection,
                    new Decoder(
                            place,
                            connection.video(),
                            connection,
                            Decoder.Threads.forLive(reading.threads()),
                            reading.access().options(),
                            origin::offer));
        } catch (RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public boolean read(Slot slot) {
        dialler.resume();
        while (advance()) {
            AVFrame picture = line.decoder.picture();
            double seconds = uprighter.secondsOf(picture);
            if (excerpt.endsBy(seconds)) {
                if (!delivered) {
                    throw new RunFailedException("no frame of " + place + " came in time before " + Setting.TO
                            + "; a stream's first seconds may be dropped");
                }
                return false;
            }
            boolean late = line.connection.lateness() > MOST_LATENESS;
            if (!late && !excerpt.startsAfter(seconds)) {
                uprighter.export(picture, slot.frame());
                delivered = true;
                return true;
            }
            uprighter.skip(picture);
            drops.addAndGet(late ? 1 : 0);
        }
        return false;
    }

    private boolean advance() {
        if (!started) {
            started = true;
            origin.startFlowing();
            return true;
        }
        while (!line.decoder.advance()) {
            if (dialler.isStopped() || line.connection.isComplete() || !reconnect()) {
                return false;
            }
        }
        dialler.heard();
        return true;
    }

    private boolean reconnect() {
        if (!dialler.isOver()) {
            reading.warnings().warn("lost " + place + ": " + line.connection.reason() + "; connecting again");
        }
        line.connection.hangUp();
        dialler.pause();
        Optional<Demuxer> demuxer = dialler.dial();
        if (demuxer.isEmpty()) {
            if (!dialler.isStopped()) {
                reading.warnings().warn(dialler.silence() + ", so the stream is taken to have ended");
            }
            return false;
        }
        Line next = lineTo(demuxer.get());
        drops.addAndGet(line.connection.skipped());
        line.close();
        line = next;
        reconnections.incrementAndGet();
        origin.tracks().stream()
                .filter(track ->
                        track.type() == AVMEDIA_TYPE_AUDIO && !track.isUnread() && !next.connection.carries(track))
                .forEach(track -> reading.warnings().warn(place + " came back without " + track + " as it was"));
        return true;
    }

    @Override
    public VideoFormat format() {
        return uprighter.format();
    }

    @Override
    public FrameClock clock() {
        return clock;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.empty();
    }

    @Override
    public List<Path> files() {
        return List.of();
    }

    @Override
    public Optional<InputProperties> origin() {
        return Optional.of(origin);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public long drops() {
        return drops.get() + line.connection.skipped();
    }

    @Override
    public Map<String, Number> counts() {
        return Map.of("reconnections", reconnections.get());
    }

    @Override
    public void stop() {
        dialler.stop();
    }

    @Override
    public void close() {
        line.close();
        uprighter.close();
        origin.close();
    }
}
