package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.image.FrameClock;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.PixelFormats;
import org.reweave.media.Refusal;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Slot;

/**
 * A camera or a stream. It drops frames rather than fall behind, and goes on after the source has gone and come back.
 */
final class LiveInput implements Input {
    /** A frame that is reached later than this is dropped. It rides out an uneven frame or two. */
    private static final long MOST_LATENESS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Location location;
    private final Connector connector;
    private final ReadOptions reading;
    private final InputProperties properties;
    private final TimestampSplicer splicer;
    private final FrameConverter converter;
    private final FrameTimer timer;
    private final FrameClock clock;
    private final Excerpt excerpt;
    private Line line;
    private BooleanSupplier patient = () -> false;
    private volatile long lateness;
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

    private LiveInput(Demuxer demuxer, Connector connector, ReadOptions reading) throws Refusal {
        this.connector = connector;
        this.reading = reading;
        location = demuxer.location();
        Timing timing = new Timing(demuxer.timing().tick(), demuxer.timing().rate(), 0);
        clock = FrameClock.steady(timing);
        try {
            excerpt = reading.trim().on(clock);
        } catch (BadInputException e) {
            demuxer.close();
            throw e;
        }
        properties = new InputProperties(demuxer);
        splicer = new TimestampSplicer(properties.tracks());
        line = lineTo(demuxer);
        if (!line.decoder.advance()) {
            line.close();
            properties.close();
            throw new Refusal("no picture", 0);
        }
        connector.heard();
        properties.learnFrom(line.decoder.picture());
        timer = new FrameTimer(timing);
        converter = new FrameConverter(properties, line.decoder.picture(), timing, reading);
        demuxer.warnOfWhatIsUnused();
        if (location instanceof Location.Camera) {
            announceMode();
        }
    }

    private void announceMode() {
        double rate = format().timing().rate().value();
        String encoding = properties.video().codec() == AV_CODEC_ID_RAWVIDEO
                ? PixelFormats.name(line.decoder.picture().format())
                : avcodec_get_name(properties.video().codec()).getString();
        String mode = "%s gives %dx%d %s at %s frames/s"
                .formatted(
                        location,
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

    static Input open(Location location, ReadOptions reading) {
        Ffmpeg.load();
        return open(InputAddress.of(location, reading), reading);
    }

    /** Waits for the first picture. What a web server gives with a known length is a file, and is read whole. */
    static Input open(InputAddress address, ReadOptions reading) {
        Connector connector = new Connector(address, reading);
        while (true) {
            Demuxer demuxer = connector
                    .connect()
                    .orElseThrow(() -> new RunFailedException(
                            connector.silence() + "; check the address, or raise " + Setting.TIMEOUT));
            if (address.isWeb() && demuxer.hasLength()) {
                return VideoReader.ofDownload(demuxer, reading);
            }
            try {
                return new LiveInput(demuxer, connector, reading);
            } catch (Refusal noPicture) {
                connector.pause();
            }
        }
    }

    private Line lineTo(Demuxer demuxer) {
        Connection connection =
                new Connection(demuxer, properties, splicer, connector::isOver, () -> patient.getAsBoolean());
        try {
            return new Line(
                    connection,
                    new Decoder(
                            location,
                            connection.video(),
                            connection,
                            Decoder.Threads.forLive(reading.threads()),
                            reading.access().options(),
                            properties::offer));
        } catch (RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public boolean read(Slot slot) {
        connector.resume();
        while (advance()) {
            AVFrame picture = line.decoder.picture();
            double seconds = timer.secondsOf(picture);
            if (excerpt.endsBy(seconds)) {
                if (!delivered) {
                    throw new RunFailedException("no frame of " + location + " came in time before " + Setting.TO);
                }
                return false;
            }
            lateness = line.connection.lateness();
            boolean late = lateness > MOST_LATENESS && !patient.getAsBoolean();
            if (!late && !excerpt.startsAfter(seconds)) {
                timer.stamp(picture, slot.frame());
                converter.export(picture, slot.frame());
                delivered = true;
                return true;
            }
            timer.skip(picture);
            drops.addAndGet(late ? 1 : 0);
        }
        return false;
    }

    private boolean advance() {
        if (!started) {
            started = true;
            properties.startFlowing();
            return true;
        }
        while (!line.decoder.advance()) {
            if (connector.isStopped() || line.connection.isComplete() || !reconnect()) {
                return false;
            }
        }
        connector.heard();
        return true;
    }

    private boolean reconnect() {
        if (!connector.isOver()) {
            reading.warnings().warn("lost " + location + ": " + line.connection.reason() + "; connecting again");
        }
        line.connection.hangUp();
        connector.pause();
        Optional<Demuxer> demuxer = connector.connect();
        if (demuxer.isEmpty()) {
            if (!connector.isStopped()) {
                reading.warnings().warn(connector.silence() + ", so the stream is taken to have ended");
            }
            return false;
        }
        Line next = lineTo(demuxer.get());
        drops.addAndGet(line.connection.skipped());
        line.close();
        line = next;
        reconnections.incrementAndGet();
        properties.tracks().stream()
                .filter(track ->
                        track.type() == AVMEDIA_TYPE_AUDIO && !track.isUnread() && !next.connection.carries(track))
                .forEach(track -> reading.warnings().warn(location + " came back without " + track + " as it was"));
        return true;
    }

    @Override
    public VideoFormat format() {
        return converter.format();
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
    public Optional<InputProperties> properties() {
        return Optional.of(properties);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void dropNothingWhile(BooleanSupplier newPatient) {
        patient = newPatient;
    }

    @Override
    public Duration backlog() {
        return Duration.ofNanos(lateness);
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
        connector.stop();
    }

    @Override
    public void close() {
        line.close();
        converter.close();
        properties.close();
    }
}
