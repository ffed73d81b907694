package org.reweave.media.tls;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The other end of a URL that may lead to TLS.
 *
 * @param secure whether the URL itself asks for TLS; any other gets there only by a redirection
 */
record Server(String host, int port, boolean secure) {
    private static final Map<String, Integer> USUAL_PORTS =
            Map.of("http", 80, "https", 443, "rtsp", 554, "rtsps", 322, "rtmps", 443);

    /** As FFmpeg splits it, which takes much that {@link java.net.URI} refuses. */
    private static final Pattern URL =
            Pattern.compile("(?s)(?:crypto[+:])?(\\w+)://(?:[^/?#]*@)?(?:\\[([^]]*)]|([^:/?#]*))(?::(\\d{1,5}))?.*");

    static Optional<Server> of(String url) {
        Matcher parts = URL.matcher(url);
        Integer usualPort = parts.matches() ? USUAL_PORTS.get(parts.group(1)) : null;
        if (usualPort == null) {
            return Optional.empty();
        }
        return Optional.of(new Server(
                parts.group(2) != null ? parts.group(2) : parts.group(3),
                parts.group(4) != null ? Integer.parseInt(parts.group(4)) : usualPort,
                parts.group(1).endsWith("s")));
    }

    /** Whether it is named by its IP address. */
    boolean isNumeric() {
        return host.contains(":") || host.matches("(?i)(0x\\p{XDigit}+|[\\d.])+");
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
