package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.concurrent.Background;
import org.reweave.image.Rational;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Track;

/**
 * One connection to a live source. A thread of its own takes packets as they come, so that the source is never held up,
 * and notes when each is due, so that the reader can tell how far behind it is.
 */
final class Connection implements Packets, AutoCloseable {
    /** With no picture for so long, the source has stalled. A playlist gives a piece every few seconds. */
    private static final Duration STALL = Duration.ofSeconds(4);

    private static final Duration PLAYLIST_STALL = Duration.ofSeconds(25);

    /** A reader that is further behind than this cannot even decode in time, and skips to a key frame. */
    private static final long HOPELESS = TimeUnit.SECONDS.toNanos(2);

    /** Pictures that came in a burst are due one after the other, a little faster than they are shown. */
    private static final double CATCHING_UP = 0.9;

    private static final int MOST_PACKETS = 5000;
    private static final long POLL_MILLIS = 100;

    private final Demuxer demuxer;
    private final TimestampSplicer splicer;
    private final Track video;
    private final Map<Integer, Integer> routes;
    private final BlockingQueue<Arrival> queue = new LinkedBlockingQueue<>(MOST_PACKETS);
    private final Thread thread = Background.thread("network", this::pump);
    private final BooleanSupplier stopped;
    private final BooleanSupplier patient;
    private final boolean playlist;
    private final double frameNanos;
    private volatile boolean closed;
    private volatile boolean ended;
    private volatile String reason = "it ended";
    private volatile boolean clean;
    private volatile Optional<RuntimeException> failure = Optional.empty();
    private long due = System.nanoTime();
    private boolean skipping;
    private long skipped;

    private record Arrival(AVPacket packet, long due) {}

    /**
     * Takes over the demuxer. Its packets are given as those of the origin's tracks. While it is patient, it skips
     * none.
     */
    Connection(
            Demuxer demuxer,
            InputProperties properties,
            TimestampSplicer splicer,
            BooleanSupplier stopped,
            BooleanSupplier patient) {
        this.patient = patient;
        this.demuxer = demuxer;
        this.splicer = splicer;
        this.stopped = stopped;
        playlist = demuxer.isPlaylist();
        frameNanos = 1e9 / demuxer.timing().rate().value();
        Track own = Track.of(demuxer.video());
        video = new Track(
                properties.video().index(), own.parameters(), properties.video().tick(), own.tags(), own.disposition());
        routes = routes(demuxer, properties);
        splicer.startAnew();
        thread.start();
    }

    /** A source may come back with its tracks in another order, or with others. */
    private static Map<Integer, Integer> routes(Demuxer demuxer, InputProperties properties) {
        Map<Integer, Integer> routes =
                new HashMap<>(Map.of(demuxer.video().index(), properties.video().index()));
        for (AVStream stream : demuxer.streams()) {
            if (stream.discard() == AVDISCARD_ALL) {
                continue;
            }
            AVCodecParameters own = stream.codecpar();
            properties.tracks().stream()
                    .filter(track -> !track.isUnread()
                            && !routes.containsValue(track.index())
                            && track.codec() == own.codec_id())
                    .filter(track ->
                            own.sample_rate() == 0 || track.parameters().sample_rate() == own.sample_rate())
                    .findFirst()
                    .ifPresent(track -> routes.putIfAbsent(stream.index(), track.index()));
        }
        return routes;
    }

    boolean carries(Track track) {
        return routes.containsValue(track.index());
    }

    Track video() {
        return video;
    }

    private void pump() {
        AVPacket packet = av_packet_alloc();
        long lastDue = System.nanoTime();
        Runnable waitAfresh = () -> IoTimeout.allow(playlist ? PLAYLIST_STALL : STALL, () -> closed);
        try {
            waitAfresh.run();
            for (; !IoTimeout.isExhausted() && demuxer.packets().read(packet); av_packet_unref(packet)) {
                Integer route = routes.get(packet.stream_index());
                Rational tick = Ffmpeg.fromNative(
                                demuxer.context().streams(packet.stream_index()).time_base())
                        .orElse(Track.MICROSECOND);
                if (route != null && !closed && splicer.splice(packet, tick, route)) {
                    if (route == video.index()) {
                        lastDue = Math.max(System.nanoTime(), lastDue + (long) (CATCHING_UP * frameNanos));
                        waitAfresh.run();
                    }
                    enqueue(new Arrival(Ffmpeg.allocated(av_packet_clone(packet)), lastDue));
                }
            }
            clean = !IoTimeout.isExhausted() && demuxer.packets().damage().isEmpty();
            reason = IoTimeout.isExhausted()
                    ? PacketReader.STALLED
                    : clean ? reason : demuxer.packets().damage();
        } catch (RuntimeException e) {
            failure = Optional.of(e);
        } finally {
            av_packet_free(packet);
            demuxer.close();
            ended = true;
        }
    }

    private void enqueue(Arrival arrival) {
        while (!queue.offer(arrival)) {
            if (closed) {
                av_packet_free(arrival.packet);
                return;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }

    @Override
    public boolean read(AVPacket packet) {
        for (Optional<Arrival> next = take(); next.isPresent(); next = take()) {
            av_packet_move_ref(packet, next.get().packet);
            av_packet_free(next.get().packet);
            if (packet.stream_index() != video.index()) {
                return true;
            }
            due = next.get().due;
            skipping = (skipping || (lateness() > HOPELESS && !patient.getAsBoolean())) && !Ffmpeg.isKey(packet);
            if (!skipping) {
                return true;
            }
            skipped++;
            av_packet_unref(packet);
        }
        return false;
    }

    private Optional<Arrival> take() {
        try {
            while (!stopped.getAsBoolean() && !(ended && queue.isEmpty())) {
                Arrival next = queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (next != null) {
                    return Optional.of(next);
                }
            }
            if (failure.isPresent()) {
                throw failure.get();
            }
            return Optional.empty();
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        }
    }

    /** The nanoseconds by which the reader is behind, at the last picture that it read. */
    long lateness() {
        return System.nanoTime() - due;
    }

    /** The pictures that were not even decoded. */
    long skipped() {
        return skipped;
    }

    /** Whether the source said that it has no more, rather than went away. */
    boolean isComplete() {
        return playlist && clean;
    }

    /** Why there are no more packets. */
    String reason() {
        return reason;
    }

    /** Waits a moment for the thread, so that a port is free again. A camera's driver may hold it for longer. */
    void hangUp() {
        closed = true;
        for (int waited = 0; !ended && waited < 5 * POLL_MILLIS; waited++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    @Override
    public void close() {
        hangUp();
        for (Arrival left = queue.poll(); left != null; left = queue.poll()) {
            av_packet_free(left.packet);
        }
        video.close();
    }
}
