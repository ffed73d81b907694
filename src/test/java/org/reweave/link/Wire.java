package org.reweave.link;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Loopback;
import org.reweave.testing.Outcome;

/** A stream's datagrams, as the real sender puts them on a loopback socket. */
final class Wire {
    static final VideoFormat FORMAT =
            VideoFormat.of(320, 200, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.fixedRate(new Rational(200, 1)));

    private Wire() {}

    /** Runs {@code send} with some arguments, and returns what it sent up to its first end mark. */
    static List<byte[]> capture(Object... arguments) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.setReceiveBufferSize(1 << 22);
            socket.setSoTimeout(20_000);
            List<Object> call = new ArrayList<>(List.of("send", "-o", "udp://127.0.0.1:" + socket.getLocalPort()));
            call.addAll(List.of(arguments));
            CompletableFuture<Outcome> sender = Outcome.inBackground(call.toArray());
            List<byte[]> datagrams = new ArrayList<>();
            DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
            do {
                socket.receive(packet);
                datagrams.add(Arrays.copyOf(packet.getData(), packet.getLength()));
            } while (!isEnd(datagrams.get(datagrams.size() - 1)));
            sender.join().succeeded();
            return datagrams;
        }
    }

    static boolean isEnd(byte[] datagram) {
        return ByteBuffer.wrap(datagram).getInt(24) == Datagram.END;
    }

    static int frameOf(byte[] datagram) {
        return ByteBuffer.wrap(datagram).getInt(20);
    }

    /** Plays datagrams to {@code receive}, once that listens. */
    static Outcome play(List<byte[]> datagrams, Object... arguments) throws IOException {
        int port = Loopback.freePort();
        List<Object> call = new ArrayList<>(List.of("receive", "udp://127.0.0.1:" + port, "--overwrite"));
        call.addAll(List.of(arguments));
        CompletableFuture<Outcome> receiver = Outcome.inBackground(call.toArray());
        Loopback.awaitUdp(port);
        try (DatagramSocket socket = new DatagramSocket()) {
            for (byte[] datagram : datagrams) {
                socket.send(new DatagramPacket(datagram, datagram.length, InetAddress.getLoopbackAddress(), port));
                LockSupport.parkNanos(300_000);
            }
        }
        return receiver.join();
    }
}
