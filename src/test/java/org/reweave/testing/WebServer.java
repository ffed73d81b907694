package org.reweave.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLContext;
import org.reweave.concurrent.Background;

/** Serves a folder on loopback, notes each request, and misbehaves as it is told to. */
public final class WebServer implements AutoCloseable {
    private static final Pattern RANGE = Pattern.compile("(?i)Range: bytes=(\\d+)-");

    private final Path folder;
    private final ServerSocket listener;
    private final String scheme;
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<Socket> clients = new CopyOnWriteArrayList<>();
    private volatile Function<String, Reply> replies = name -> Reply.WHOLE;

    /** How one request is answered. The faulty ones give the first quarter of the file. */
    public enum Reply {
        WHOLE,
        DROPPED,
        STALLED,
        DROPPED_WITHOUT_RANGES,
        WHOLE_WITHOUT_RANGES,
        WHOLE_WITHOUT_LENGTH,
        DROPPED_WITHOUT_LENGTH,
        WHOLE_CHUNKED,
        DROPPED_CHUNKED,
        BUSY,
        GONE
    }

    private WebServer(Path folder, ServerSocketFactory sockets, String scheme) {
        this.folder = folder;
        this.scheme = scheme;
        try {
            listener = sockets.createServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Background.start("web", this::accept);
    }

    public static WebServer plain(Path folder) {
        return new WebServer(folder, ServerSocketFactory.getDefault(), "http");
    }

    public static WebServer secure(Path folder, SSLContext identity) {
        return new WebServer(folder, identity.getServerSocketFactory(), "https");
    }

    /** The function is given each request's file name. A file named {@code *.redirect} holds where it leads. */
    public WebServer replying(Function<String, Reply> newReplies) {
        replies = newReplies;
        return this;
    }

    public String url(String name) {
        return scheme + "://127.0.0.1:" + listener.getLocalPort() + "/" + name;
    }

    /** Each with its headers. */
    public List<String> requests() {
        return requests;
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                clients.add(client);
                Background.start("web", () -> serve(client));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void serve(Socket client) {
        try (client) {
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
            for (boolean open = true; open; ) {
                String request = in.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
                open = !request.isEmpty() && requests.add(request) && answer(request, client.getOutputStream());
            }
        } catch (IOException | UncheckedIOException hungUp) {
            // Clients hang up when they seek, and when they refuse a certificate.
        }
    }

    /** Returns whether the connection stays open. */
    private boolean answer(String request, OutputStream out) throws IOException {
        String name = request.split("[ ?]")[1].substring(1);
        Path file = folder.resolve(name);
        Reply reply = Files.isRegularFile(file) ? replies.apply(name) : Reply.GONE;
        if (reply == Reply.GONE || reply == Reply.BUSY || name.endsWith(".redirect")) {
            String status = reply == Reply.WHOLE
                    ? "302 Found\r\nLocation: " + Files.readString(file)
                    : reply == Reply.GONE ? "404 Not Found" : "503 Busy";
            out.write(("HTTP/1.1 " + status + "\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return false;
        }
        return send(Files.readAllBytes(file), reply, request, out);
    }

    private static boolean send(byte[] bytes, Reply reply, String request, OutputStream out) throws IOException {
        if (reply.name().endsWith("CHUNKED")) {
            out.write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n"
                    .formatted(bytes.length)
                    .getBytes(UTF_8));
            out.write(bytes, 0, reply == Reply.WHOLE_CHUNKED ? bytes.length : bytes.length / 4);
            out.write(reply == Reply.WHOLE_CHUNKED ? "\r\n0\r\n\r\n".getBytes(UTF_8) : new byte[0]);
            return reply == Reply.WHOLE_CHUNKED;
        }
        Matcher range = RANGE.matcher(request);
        boolean ranged = !reply.name().contains("WITHOUT") && range.find();
        int from = ranged ? Integer.parseInt(range.group(1)) : 0;
        int to = reply.name().startsWith("WHOLE") ? bytes.length : Math.max(from, bytes.length / 4);
        boolean sized = !reply.name().endsWith("LENGTH");
        String head = (ranged
                        ? "206 Partial\r\nContent-Range: bytes " + from + "-" + (bytes.length - 1) + "/" + bytes.length
                        : "200 OK")
                + (sized ? "\r\nContent-Length: " + (bytes.length - from) : "\r\nConnection: close");
        out.write(("HTTP/1.1 " + head + "\r\nSet-Cookie: visitor=7\r\n\r\n").getBytes(UTF_8));
        out.write(bytes, from, to - from);
        out.flush();
        return reply == Reply.STALLED || (sized && to == bytes.length);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket client : clients) {
            client.close();
        }
    }
}
