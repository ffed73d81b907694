package org.reweave.link;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Samples;
import org.reweave.io.Location;
import org.reweave.pipeline.Pacer;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.sparse.SendingOrder;

/** Sends each slot's samples as datagrams, at the frames' own rate. */
public final class UdpSender implements Sink {
    /** A frame's datagrams are spread over this share of its time, so that they overflow no buffer on the way. */
    private static final double SENDING_SHARE = 0.6;

    /** Bounds the delay of a frame that lasts long, such as a still picture. */
    private static final double MAX_SENDING_SECONDS = 0.1;

    /** From one datagram to the next: about a gigabit a second. */
    private static final double MIN_GAP_SECONDS = 10e-6;

    /** The end mark is repeated, some way apart, since it can be lost too. */
    private static final int END_REPEATS = 6;

    private static final double END_GAP_SECONDS = 0.03;

    private final Location.Url url;
    private final InetSocketAddress receiver;
    private final StreamHeader header;
    private final DatagramCodec codec;
    private final DatagramSocket socket;
    private final Warnings warnings;
    private final SessionId session = SessionId.fresh();
    private final Pacer pacer = new Pacer();
    private int frames;
    private double clock;
    private boolean cutShort;
    private boolean warned;

    public UdpSender(Location.Url url, StreamHeader header, Credentials credentials, Warnings warnings) {
        this.url = url;
        this.header = header;
        this.warnings = warnings;
        receiver = UdpAddress.of(url);
        codec = new DatagramCodec(credentials);
        try {
            socket = new DatagramSocket();
        } catch (SocketException e) {
            throw new RunFailedException("cannot send to " + url + ": " + Reasons.of(e), e);
        }
    }

    @Override
    public void write(Slot slot) {
        Frame frame = slot.frame();
        Samples samples = slot.samples();
        SendingOrder order = SendingOrder.of(samples.count(), frames);
        int channels = samples.channels();
        int most = DatagramCodec.maxSamples(channels);
        double spread = Math.min(
                MAX_SENDING_SECONDS,
                SENDING_SHARE
                        * frame.duration()
                        * header.format().timing().tick().value());
        int duration = (int) Math.min(Integer.MAX_VALUE, frame.duration());
        clock = frame.seconds();
        for (int first = 0; first < samples.count(); first += most) {
            byte[] values = new byte[Math.min(most, samples.count() - first) * channels];
            for (int i = 0; i < values.length / channels; i++) {
                System.arraycopy(
                        samples.values(), order.sampleAt(first + i) * channels, values, i * channels, channels);
            }
            send(codec.encode(new Datagram(session, frames, first, header, frame.time(), duration, values)));
            clock += Math.max(MIN_GAP_SECONDS, spread * Math.min(1, (double) most / samples.count()));
        }
        frames = Math.incrementExact(frames);
    }

    /** A network that is down may come back, so that is no failure. */
    private void send(byte[] bytes) {
        pacer.await(clock);
        try {
            socket.send(new DatagramPacket(bytes, bytes.length, receiver));
        } catch (IOException e) {
            if (!warned) {
                warnings.warn("cannot send to " + url + " for now: " + Reasons.of(e));
            }
            warned = true;
        }
    }

    /** A sender that is stopped may be started again, so the receiver is left to wait. */
    @Override
    public void cutShort() {
        cutShort = true;
    }

    @Override
    public void finish() {
        byte[] end = codec.encode(new Datagram(session, frames, Datagram.END, header, 0, 1, new byte[0]));
        for (int i = 0; i < END_REPEATS && !cutShort; i++) {
            send(end);
            clock += END_GAP_SECONDS;
        }
    }

    @Override
    public void commit() {}

    @Override
    public void close() {
        socket.close();
    }
}
