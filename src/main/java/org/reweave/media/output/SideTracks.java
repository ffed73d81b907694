package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.PacketFile;

/**
 * An output's sound and subtitles. The reading thread leaves their packets here, and the writing thread takes each when
 * the video has come as far, so that a recording can end or be cut at any frame with its sound in step.
 */
final class SideTracks implements AutoCloseable {
    /** How far one track's packets may lie behind another's in a file, in microseconds. */
    private static final long INTERLEAVING = 3_000_000;

    private final List<Route> routes = new ArrayList<>();
    private final Map<Integer, byte[]> covers = new HashMap<>();
    private long from = Long.MIN_VALUE;
    private long to = Long.MAX_VALUE;
    private boolean closed;

    /** Present if the packets are read here, as they fall due. */
    private Optional<PacketFile> file = Optional.empty();

    private long readUntil = Long.MIN_VALUE + INTERLEAVING;

    /** The place is the track's in the header, where the video comes first. */
    private record Route(Track input, Converter converter, int place, Queue<AVPacket> waiting) {}

    /** Those of an input whose reader hands their packets on. */
    static SideTracks beside(InputProperties input, Container container, Output output) {
        SideTracks tracks = new SideTracks();
        tracks.connect(new TrackChoice(input, container, output.location(), output.warnings()));
        input.subscribe(tracks::hold);
        return tracks;
    }

    /**
     * Those of a file that is read for them alone, since its video is not read in step with them. It takes the file
     * over.
     */
    static SideTracks of(PacketFile file, Container container, Output output) {
        SideTracks tracks = new SideTracks();

        tracks.file = Optional.of(file);
        try {
            tracks.connect(new TrackChoice(file.properties(), container, output.location(), output.warnings()));
        } catch (RuntimeException e) {
            tracks.close();
            throw e;
        }
        return tracks;
    }

    private void connect(TrackChoice choice) {
        InputProperties properties = choice.properties();
        for (Track track : properties.tracks()) {
            choice.choose(track).ifPresent(converter -> {
                routes.add(new Route(track, converter, routes.size() + 1, new ConcurrentLinkedQueue<>()));
                properties
                        .cover(track)
                        .filter(any -> converter.track().isCover())
                        .ifPresent(picture -> covers.put(routes.size(), picture));
            });
        }
    }

    Stream<Track> tracks() {
        return routes.stream().map(route -> route.converter.track());
    }

    Map<Integer, byte[]> covers() {
        return covers;
    }

    private synchronized void hold(AVPacket packet) {
        for (Route route : routes) {
            if (!closed && route.input.index() == packet.stream_index() && !route.input.isCover()) {
                route.waiting.add(Ffmpeg.allocated(av_packet_clone(packet)));
            }
        }
    }

    /** Leaves out what lies before a time, in microseconds. */
    void startAt(long time) {
        from = time;
    }

    /** Ends subtitles by a time. */
    void endAt(long time) {
        to = time;
    }

    /** Gives out the packets that start before a time. */
    void release(long until, Consumer<AVPacket> out) {
        do {
            releaseWaiting(until, out);
        } while (readAhead(until));
    }

    private boolean readAhead(long until) {
        if (file.isEmpty() || routes.isEmpty() || readUntil == Long.MAX_VALUE || readUntil - INTERLEAVING >= until) {
            return false;
        }
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try {
            if (!file.get().read(packet)) {
                readUntil = Long.MAX_VALUE;
                return false;
            }
            Track track = file.get().properties().tracks().get(packet.stream_index());
            // The times of subtitles and data may stray, so only sound tells how far the reading has come.
            readUntil = track.type() == AVMEDIA_TYPE_AUDIO ? Math.max(readUntil, startOf(packet, track)) : readUntil;
            hold(packet);
            return true;
        } finally {
            av_packet_free(packet);
        }
    }

    private void releaseWaiting(long until, Consumer<AVPacket> out) {
        for (Route route : routes) {
            while (!route.waiting.isEmpty() && startOf(route.waiting.element(), route.input) < until) {
                AVPacket packet = route.waiting.remove();
                try {
                    if (clip(packet, route.input)) {
                        route.converter.convert(packet, made -> out.accept(made.stream_index(route.place)));
                    }
                } finally {
                    av_packet_free(packet);
                }
            }
        }
    }

    private static long startOf(AVPacket packet, Track track) {
        return packet.pts() == AV_NOPTS_VALUE ? Long.MIN_VALUE : track.micros(packet.pts());
    }

    /** A subtitle that shows at either end is shortened. Returns whether the packet is kept. */
    private boolean clip(AVPacket packet, Track track) {
        if (track.type() == AVMEDIA_TYPE_SUBTITLE
                && packet.pts() != AV_NOPTS_VALUE
                && track.micros(packet.pts() + packet.duration()) > to) {
            packet.duration(Math.max(1, track.ticks(to) - packet.pts()));
        }
        if (packet.pts() == AV_NOPTS_VALUE || startOf(packet, track) >= from) {
            return true;
        }
        long early = track.ticks(from) - packet.pts();
        Ffmpeg.shift(packet.duration(packet.duration() - early), early);
        return track.type() == AVMEDIA_TYPE_SUBTITLE && packet.duration() > 0;
    }

    void flush(Consumer<AVPacket> out) {
        routes.forEach(route -> route.converter.flush(made -> out.accept(made.stream_index(route.place))));
    }

    @Override
    public synchronized void close() {
        closed = true;
        file.ifPresent(PacketFile::close);
        for (Route route : routes) {
            route.waiting.forEach(packet -> av_packet_free(packet));
            route.converter.close();
        }
    }
}
