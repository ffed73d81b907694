package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;
import org.reweave.pipeline.Place;
import org.reweave.pipeline.Slot;

/**
 * A camera or a stream. It drops frames rather than fall behind, and goes on after the source has gone and come back.
 */
final class LiveInput implements Input {
    /** A frame that is reached later than this is dropped. It rides out an uneven frame or two. */
    private static final long MOST_LATENESS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Place place;
    private final Dialler dialler;
    private final Reading reading;
    private final Origin origin;
    private final Splicer splicer;
    private final Uprighter uprighter;
    private Line line;
    private boolean started;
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

    private LiveInput(Demuxer demuxer, Dialler dialler, Reading reading) throws Demuxer.Refusal {
        this.dialler = dialler;
        this.reading = reading;
        place = demuxer.place();
        origin = new Origin(demuxer);
        splicer = new Splicer(origin.tracks());
        Timing timing = new Timing(origin.video().tick(), demuxer.timing().rate(), 0);
        line = lineTo(demuxer);
        if (!line.decoder.advance()) {
            line.close();
            origin.close();
            throw new Demuxer.Refusal("no picture", 0);
        }
        dialler.heard();
        origin.learnFrom(line.decoder.picture());
        uprighter = new Uprighter(origin, line.decoder.picture(), timing, reading.warnings());
    }

    /** Waits for the first picture. What a web server gives with a known length is a file, and is read whole. */
    static Input open(Opening opening, Reading reading) {
        Ffmpeg.load();
        Dialler dialler = new Dialler(opening, reading.timeout());
        while (true) {
            Demuxer demuxer = dialler.dial()
                    .orElseThrow(() ->
                            new RunFailedException(dialler.silence() + "; check the address, or raise --timeout"));
            if (opening.isWeb() && demuxer.hasLength()) {
                return new VideoReader(demuxer, reading).atExcerpt();
            }
            try {
                return new LiveInput(demuxer, dialler, reading);
            } catch (Demuxer.Refusal noPicture) {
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
            if (reading.excerpt().endsBy(seconds)) {
                return false;
            }
            boolean late = line.connection.lateness() > MOST_LATENESS;
            if (!late && !reading.excerpt().startsAfter(seconds)) {
                uprighter.export(picture, slot.frame());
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
                .filter(track -> track.type() == AVMEDIA_TYPE_AUDIO && !next.connection.carries(track))
                .forEach(track -> reading.warnings().warn(place + " came back without " + track + " as it was"));
        return true;
    }

    @Override
    public VideoFormat format() {
        return uprighter.format();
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
    public Optional<Origin> origin() {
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
