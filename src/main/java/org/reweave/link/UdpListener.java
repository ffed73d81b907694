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
    private static final int POLL_MILLIS = 50;
    private static final int SOCKET_BUFFER = 8 << 20;

    /** Frames that wait longer than this are dropped, which bounds the delay. It covers the receiver's own start. */
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(5);

    private final Location.Url url;
    private final DatagramSocket socket;
    private final DatagramCodec codec;
    private final Assembler assembler;
    private final Duration timeout;
    private final Warnings warnings;
    private final LinkCounts counts = new LinkCounts();
    private final BlockingQueue<Optional<ArrivedFrame>> frames = new LinkedBlockingQueue<>();
    private final AtomicInteger datagramsWaiting = new AtomicInteger();
    private final AtomicLong drops = new AtomicLong();
    private volatile String advice = "";
    private volatile boolean stopped;

    UdpListener(Location.Url url, Credentials credentials, Duration timeout, Warnings warnings) {
        this.url = url;
        this.timeout = timeout;
        this.warnings = warnings;
        codec = new DatagramCodec(credentials);
        assembler = new Assembler(credentials, counts, this::enqueue);
        try {
            socket = new DatagramSocket(UdpAddress.of(url));
            socket.setReceiveBufferSize(SOCKET_BUFFER);
            socket.setSoTimeout(POLL_MILLIS);
        } catch (SocketException e) {
            throw new BadInputException("cannot listen on " + url + ": " + Reasons.of(e), e);
        }
        Background.start("udp", this::listen);
    }

    private void listen() {
        // One byte more than the longest, so that a longer datagram shows as such.
        DatagramPacket packet = new DatagramPacket(new byte[DatagramCodec.LONGEST + 1], DatagramCodec.LONGEST + 1);
        long lastUseful = System.nanoTime();
        try {
            while (!stopped && assembler.release(System.nanoTime())) {
                if (receive(packet)
                        .filter(datagram -> assembler.accept(datagram, System.nanoTime()))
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
            assembler.flush(System.nanoTime());
            frames.add(Optional.empty());
        }
    }

    private void warnIfBegun(String message) {
        if (!stopped && counts.of(LinkCounts.Kind.DATAGRAMS) > 0) {
            warnings.warn(message);
        }
    }

    private Optional<Datagram> receive(DatagramPacket packet) throws IOException {
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException quiet) {
            return Optional.empty();
        }
        return codec.decode(Arrays.copyOf(packet.getData(), packet.getLength()), this::refused);
    }

    /** Someone else's datagrams must not end the run, so a likely mistake is first only a warning. */
    private void refused(DatagramCodec.Refusal refusal) {
        counts.add(LinkCounts.Kind.IGNORED_DATAGRAMS, 1);
        if (advice.isEmpty() && !refusal.advice.isEmpty() && counts.of(LinkCounts.Kind.DATAGRAMS) == 0) {
            advice = "datagrams on " + url + " cannot be used: " + refusal.advice;
            warnings.warn(advice);
        }
    }

    private void enqueue(ArrivedFrame frame) {
        if (datagramsWaiting.get() > Assembler.MOST_DATAGRAMS_HELD) {
            drops.incrementAndGet();
            return;
        }
        datagramsWaiting.addAndGet(1 + frame.datagrams().size());
        frames.add(Optional.of(frame));
    }

    /** The next frame, or nothing at the end. */
    Optional<ArrivedFrame> take() throws InterruptedException {
        while (true) {
            Optional<ArrivedFrame> next = frames.take();
            next.ifPresent(
                    frame -> datagramsWaiting.addAndGet(-1 - frame.datagrams().size()));
            if (next.isEmpty() || System.nanoTime() - next.get().firstArrival() < LONGEST_WAIT || frames.size() <= 1) {
                return next;
            }
            drops.incrementAndGet();
        }
    }

    /** Why no frame came. */
    RuntimeException silence() {
        return advice.isEmpty()
                ? new RunFailedException("no stream came to " + url + " within " + timeout.toSeconds()
                        + " s; start the sender, or raise " + Setting.TIMEOUT)
                : new BadInputException(advice);
    }

    LinkCounts counts() {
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
