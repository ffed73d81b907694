package org.reweave.link;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.reweave.concurrent.Background;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;

/** Takes datagrams off a socket on a thread of its own, so that none is lost while frames are worked on. */
final class UdpListener implements AutoCloseable {
    /** How soon a stop or an overdue frame is noticed while nothing comes. */
    private static final int POLL_MILLIS = 50;

    /** Holds the datagrams that come during a pause of the JVM. */
    private static final int SOCKET_BUFFER_BYTES = 8 << 20;

    /** Frames that wait longer than this are dropped, which bounds the delay. It covers the receiver's own start. */
    private static final long MAX_QUEUE_DELAY = TimeUnit.SECONDS.toNanos(5);

    private final Location.Url url;
    private final DatagramSocket socket;
    private final DatagramCodec codec;
    private final JitterBuffer buffer;
    private final Duration timeout;
    private final Warnings warnings;
    private final LinkStatistics counts = new LinkStatistics();
    private final BlockingQueue<Optional<ReceivedFrame>> frames = new LinkedBlockingQueue<>();
    private final AtomicInteger datagramsWaiting = new AtomicInteger();
    private final AtomicLong drops = new AtomicLong();
    private volatile String advice = "";
    private volatile boolean stopped;

    UdpListener(Location.Url url, Credentials credentials, Duration timeout, Warnings warnings) {
        this.url = url;
        this.timeout = timeout;
        this.warnings = warnings;
        codec = new DatagramCodec(credentials);
        buffer = new JitterBuffer(credentials, counts, this::enqueue);
        try {
            socket = new DatagramSocket(UdpAddress.of(url));
            socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
            socket.setSoTimeout(POLL_MILLIS);
        } catch (SocketException e) {
            throw new BadInputException("cannot listen on " + url + ": " + Reasons.of(e), e);
        }
        Background.start("udp", this::listen);
    }

    private void listen() {
        // One byte more than the longest, so that a longer datagram shows as such.
        DatagramPacket packet = new DatagramPacket(new byte[DatagramCodec.MAX_BYTES + 1], DatagramCodec.MAX_BYTES + 1);
        long lastUseful = System.nanoTime();
        try {
            while (!stopped && buffer.release(System.nanoTime())) {
                if (receive(packet)
                        .filter(datagram -> buffer.accept(datagram, System.nanoTime()))
                        .isPresent()) {
                    lastUseful = System.nanoTime();
                } else if (System.nanoTime() - lastUseful > timeout.toNanos()) {
                    warnIfBegun("nothing came from " + url + " for " + timeout.toSeconds()
                            + " s, so the stream is taken to have ended");
                    break;
                }
            }
        } catch (IOException e) {
            warnIfBegun("cannot receive on " + url + " any more: " + Reasons.of(e));
        } finally {
            buffer.flush(System.nanoTime());
            frames.add(Optional.empty());
        }
    }

    private void warnIfBegun(String message) {
        if (!stopped && counts.of(LinkStatistics.Kind.DATAGRAMS) > 0) {
            warnings.warn(message);
        }
    }

    private Optional<Datagram> receive(DatagramPacket packet) throws IOException {
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException quiet) {
            return Optional.empty();
        }
        return codec.decode(Arrays.copyOf(packet.getData(), packet.getLength()), this::rejected);
    }

    /** Someone else's datagrams must not end the run, so a likely mistake is first only a warning. */
    private void rejected(DatagramCodec.Rejection rejection) {
        counts.add(LinkStatistics.Kind.IGNORED_DATAGRAMS, 1);
        if (advice.isEmpty() && !rejection.advice.isEmpty() && counts.of(LinkStatistics.Kind.DATAGRAMS) == 0) {
            advice = "datagrams on " + url + " cannot be used: " + rejection.advice;
            warnings.warn(advice);
        }
    }

    private void enqueue(ReceivedFrame frame) {
        if (datagramsWaiting.get() > JitterBuffer.MAX_DATAGRAMS_HELD) {
            drops.incrementAndGet();
            return;
        }
        datagramsWaiting.addAndGet(1 + frame.datagrams().size());
        frames.add(Optional.of(frame));
    }

    /** The next frame, or nothing at the end. */
    Optional<ReceivedFrame> take() throws InterruptedException {
        while (true) {
            Optional<ReceivedFrame> next = frames.take();
            next.ifPresent(
                    frame -> datagramsWaiting.addAndGet(-1 - frame.datagrams().size()));
            if (next.isEmpty()
                    || System.nanoTime() - next.get().firstArrival() < MAX_QUEUE_DELAY
                    || frames.size() <= 1) {
                return next;
            }
            drops.incrementAndGet();
        }
    }

    /** Why no frame came. */
    RuntimeException timeoutFailure() {
        return advice.isEmpty()
                ? new RunFailedException("no stream came to " + url + " within " + timeout.toSeconds()
                        + " s; start the sender, or raise " + Setting.TIMEOUT)
                : new BadInputException(advice);
    }

    LinkStatistics counts() {
        return counts;
    }

    long drops() {
        return drops.get();
    }

    void stop() {
        stopped = true;
    }

    @Override
    public void close() {
        stop();
        socket.close();
    }
}
