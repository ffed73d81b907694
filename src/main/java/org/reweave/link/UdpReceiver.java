package org.reweave.link;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.pipeline.Slot;

/** A sparse stream from the network. */
public final class UdpReceiver implements SparseSource {
    private final UdpListener listener;
    private final StreamHeader header;
    private final FrameUnpacker unpacker;
    private Optional<ReceivedFrame> first;

    private UdpReceiver(UdpListener listener, ReceivedFrame first, long seed) {
        this.listener = listener;
        this.first = Optional.of(first);
        header = first.header();
        unpacker = new FrameUnpacker(header.format(), seed);
    }

    /** Waits for the first frame, since only that tells the format. */
    public static UdpReceiver open(Location.Url url, Credentials credentials, Duration timeout, Warnings warnings) {
        UdpListener listener = new UdpListener(url, credentials, timeout, warnings);
        try {
            return new UdpReceiver(listener, take(listener).orElseThrow(listener::timeoutFailure), credentials.seed());
        } catch (RuntimeException e) {
            listener.close();
            throw e;
        }
    }

    private static Optional<ReceivedFrame> take(UdpListener listener) {
        try {
            return listener.take();
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public StreamHeader header() {
        return header;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.empty();
    }

    @Override
    public boolean isLive() {
        return !isStill();
    }

    @Override
    public boolean read(Slot slot) {
        Optional<ReceivedFrame> next = first.or(() -> isStill() ? Optional.empty() : take(listener));
        first = Optional.empty();
        next.ifPresent(frame -> unpacker.unpack(frame, slot));
        return next.isPresent();
    }

    @Override
    public long drops() {
        return listener.drops();
    }

    @Override
    public Map<String, Number> counts() {
        return listener.counts().report();
    }

    @Override
    public void stop() {
        listener.stop();
    }

    @Override
    public void close() {
        listener.close();
    }
}
