package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.concurrent.Background;
import org.reweave.concurrent.Backoff;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;
import org.reweave.media.Track;
import org.reweave.media.tls.Tls;

/**
 * A stream to a URL, written by a thread of its own from a bounded queue, so that a slow or dead peer holds up nothing.
 * It connects again after a failure, and starts anew at a key frame.
 */
final class NetworkDestination implements Destination {
    private static final Duration TO_CONNECT = Duration.ofSeconds(15);
    private static final Duration TO_WRITE = Duration.ofSeconds(5);

    /** How long the last packets may take at the end. */
    private static final long FINISH_MILLIS = 1000;

    /** A few seconds of pictures and sound. */
    private static final int MOST_PACKETS = 300;

    /** Seven packets of a transport stream, which fit into one datagram. */
    private static final String DATAGRAM_BYTES = "1316";

    private final Location url;
    private final ContainerHeader header;
    private final Optional<Duration> timeout;
    private final Tls tls;
    private final Warnings warnings;
    private final BlockingQueue<AVPacket> queue = new ArrayBlockingQueue<>(MOST_PACKETS);
    private final Thread thread = Background.thread("stream", this::deliver);
    private volatile long lastDelivery = System.nanoTime();
    private volatile String trouble = "no answer";
    private volatile Optional<RuntimeException> fatal = Optional.empty();
    private volatile boolean delivered;
    private volatile boolean ending;
    private volatile boolean closed;
    private boolean awaitingKey;

    NetworkDestination(Location url, ContainerHeader header, Optional<Duration> timeout, Tls tls, Warnings warnings) {
        this.tls = tls;
        this.url = url;
        this.timeout = timeout;
        this.warnings = warnings;
        // Its own copy, since its thread may outlive the others.
        this.header = new ContainerHeader(
                header.container(),
                header.tracks().stream().map(Track::copy).toList(),
                Map.of(),
                header.tags(),
                List.of(),
                header.rate());
        thread.start();
    }

    @Override
    public void write(AVPacket packet) {
        throwIfFatal();
        if (queue.remainingCapacity() == 0) {
            discardQueue();
            awaitingKey = true;
            if (timeout.filter(time -> System.nanoTime() - lastDelivery > time.toNanos())
                    .isPresent()) {
                throw unreached();
            }
        }
        awaitingKey &= !ContainerHeader.startsPictures(packet);
        if (!awaitingKey) {
            queue.add(Ffmpeg.allocated(av_packet_clone(packet)));
        }
    }

    private void throwIfFatal() {
        if (fatal.isPresent()) {
            throw fatal.get();
        }
    }

    private RunFailedException unreached() {
        return new RunFailedException("cannot send to " + url + ": " + trouble);
    }

    private void discardQueue() {
        for (AVPacket packet = queue.poll(); packet != null; packet = queue.poll()) {
            av_packet_free(packet);
        }
    }

    private void deliver() {
        Backoff backoff = new Backoff();
        boolean warned = false;
        while (!ending && fatal.isEmpty()) {
            long before = lastDelivery;
            IoTimeout.allow(TO_CONNECT, () -> closed);
            try (Muxer muxer = new Muxer(url, connect(), header)) {
                relay(muxer);
            } catch (Refusal | BadInputException | RunFailedException failure) {
                trouble = IoTimeout.isExhausted()
                        ? "no answer"
                        : String.valueOf(failure.getMessage()).replace("cannot write " + url + ": ", "");
                if (lastDelivery != before) {
                    backoff.reset();
                }
                if (!ending && fatal.isEmpty() && (!warned || lastDelivery != before)) {
                    warnings.warn("cannot send to " + url + ": " + trouble + "; trying again");
                }
                warned = true;
                backoff.await(() -> ending);
            } catch (InterruptedException e) {
                break;
            }
        }
        header.tracks().forEach(Track::close);
    }

    private AVIOContext connect() throws Refusal {
        AVIOContext connection = new AVIOContext(null);
        String address = Ffmpeg.urlOf(url, "");
        try (BytePointer name = Ffmpeg.text(address)) {
            tls.connect(address, checking -> {
                Map<String, String> all = new HashMap<>(checking);
                all.put("pkt_size", DATAGRAM_BYTES);
                AVDictionary options = Ffmpeg.dictionary(all);
                int code = avio_open2(connection, name, AVIO_FLAG_WRITE, IoTimeout.callback(), options);
                av_dict_free(options);
                return code;
            });
        } catch (BadInputException badCertificate) {
            fatal = Optional.of(badCertificate);
            throw badCertificate;
        }
        return connection;
    }

    private void relay(Muxer muxer) throws InterruptedException {
        boolean begun = false;
        while (!closed && !(ending && queue.isEmpty())) {
            AVPacket packet = queue.poll(100, TimeUnit.MILLISECONDS);
            if (packet != null) {
                try {
                    begun |= ContainerHeader.startsPictures(packet);
                    IoTimeout.allow(TO_WRITE, () -> closed);
                    if (begun) {
                        muxer.write(packet);
                        lastDelivery = System.nanoTime();
                        delivered = true;
                    }
                } finally {
                    av_packet_free(packet);
                }
            }
        }
        muxer.finish();
    }

    @Override
    public void finish() {
        ending = true;
        awaitThread(FINISH_MILLIS);
        throwIfFatal();
        if (!delivered && timeout.isPresent()) {
            throw unreached();
        }
        if (!delivered) {
            warnings.warn("nothing reached " + url + ": " + trouble);
        }
    }

    private void awaitThread(long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ending = true;
        closed = true;
        awaitThread(FINISH_MILLIS / 4);
        discardQueue();
    }
}
