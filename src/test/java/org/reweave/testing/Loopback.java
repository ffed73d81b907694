package org.reweave.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Ports on this machine. Linux's own tables tell who listens, since a trial connection would use up a one-client
 * server.
 */
public final class Loopback {
    private Loopback() {}

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void awaitUdp(int port) {
        await("udp", port, "07");
    }

    public static void awaitTcp(int port) {
        await("tcp", port, "0A");
    }

    private static void await(String protocol, int port, String state) {
        Needs.file(Path.of("/proc/net", protocol));
        Pattern entry = Pattern.compile(":%04X \\w+:0000 %s".formatted(port, state));
        Await.until(
                "a listener on port " + port,
                () -> Stream.of(protocol, protocol + "6")
                        .map(name -> Path.of("/proc/net", name))
                        .filter(Files::exists)
                        .anyMatch(table -> entry.matcher(Await.text(table)).find()));
    }
}
