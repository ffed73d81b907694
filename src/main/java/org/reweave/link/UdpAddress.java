package org.reweave.link;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.fault.BadInputException;
import org.reweave.io.Location;

/** Reads {@code udp://HOST:PORT}. */
final class UdpAddress {
    private static final Pattern FORM = Pattern.compile("(?i)udp://@?(\\[[^]]+]|[^:/@]*):(\\d{1,5})/?");

    private UdpAddress() {}

    /** With no host, it is every address of this machine. */
    static InetSocketAddress of(Location.Url url) {
        Matcher parts = FORM.matcher(url.text());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw new BadInputException(
                    "a sparse stream cannot use " + url + "; give udp://HOST:PORT, or udp://[::1]:PORT for IPv6");
        }
        InetSocketAddress address =
                parts.group(1).isEmpty() ? new InetSocketAddress(port) : new InetSocketAddress(parts.group(1), port);
        if (address.isUnresolved()) {
            throw new BadInputException("there is no host called " + parts.group(1));
        }
        return address;
    }
}
