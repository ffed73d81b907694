package org.reweave.media.tls;

import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EIO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.media.FfmpegLog;
import org.reweave.media.Refusal;

/**
 * How one run checks certificates. In a strict run, FFmpeg checks each on the connection that it uses, before it sends
 * anything. Java shakes hands on a connection of its own for what FFmpeg does not do: to say what is wrong, to match an
 * IP address, and to warn without harm to the real connection. Any thread may use it.
 */
public final class Tls implements AutoCloseable {
    private static final String FAILED_CHECK = "certificate verify failed";

    private static final String OWN_AUTHORITY = Setting.CA_FILE + " names an authority of your own";

    private final Strictness strictness;
    private final Warnings warnings;
    private final Set<Server> checked = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean warnedOfPieces = new AtomicBoolean();
    private Optional<Authorities> authorities;
    private Optional<Path> bundle = Optional.empty();

    /** What a bad certificate leads to. */
    public enum Strictness {
        WARN,
        REFUSE
    }

    /** One try at a connection. */
    @FunctionalInterface
    public interface Attempt {
        /** Adds these options to its own, and returns FFmpeg's code. */
        int run(Map<String, String> options);
    }

    /** The authorities in the file take the place of the runtime's. */
    public Tls(Strictness strictness, Optional<Path> authorityFile, Warnings warnings) {
        this.strictness = strictness;
        this.warnings = warnings;
        authorities = authorityFile.map(Authorities::read);
    }

    public static Tls usual(Warnings warnings) {
        return new Tls(Strictness.WARN, Optional.empty(), warnings);
    }

    /**
     * Connects, with the certificate checked.
     *
     * @throws BadInputException for a bad one, if the run is strict
     */
    public void connect(String url, Attempt attempt) throws Refusal {
        Optional<Server> server = Server.of(url);
        boolean strict = strictness == Strictness.REFUSE && server.isPresent();
        int code = strict ? connectStrictly(server.get(), attempt) : attempt.run(Map.of());
        if (code < 0) {
            throw Refusal.of(code);
        }
        review(url);
    }

    private int connectStrictly(Server server, Attempt attempt) throws Refusal {
        if (server.secure() && server.isNumeric() && !checked.contains(server)) {
            matchAddress(server);
        }
        try (FfmpegLog.Transcript log = new FfmpegLog.Transcript()) {
            int code = attempt.run(checkingOptions());
            if (code < 0 && log.text().contains(FAILED_CHECK)) {
                throw refusal(flawOf(server));
            }
            return code;
        }
    }

    /** Warns once of a server that has been connected to, such as one that a redirection led to. */
    public void review(String url) {
        Optional<Server> unchecked = Server.of(url)
                .filter(server -> strictness == Strictness.WARN && server.secure() && checked.add(server));
        unchecked.ifPresent(server -> {
            String whose = "the certificate of " + server;
            try {
                authorities()
                        .flawOf(server)
                        .ifPresent(flaw -> warnings.warn(whose + " " + flaw + ", and is taken all the same; "
                                + Setting.STRICT_TLS + " refuses it, and " + OWN_AUTHORITY));
            } catch (IOException noVerdict) {
                warnings.warn(whose + " could not be checked (" + Reasons.of(noVerdict) + "); " + Setting.STRICT_TLS
                        + " insists on a check");
            }
        });
    }

    private void matchAddress(Server server) throws Refusal {
        try {
            authorities().flawOf(server).ifPresent(flaw -> {
                throw refusal(server + " " + flaw);
            });
            checked.add(server);
        } catch (IOException noVerdict) {
            throw new Refusal(Reasons.of(noVerdict), AVERROR_EIO());
        }
    }

    private String flawOf(Server server) {
        try {
            Optional<String> own = server.secure() ? authorities().flawOf(server) : Optional.empty();
            return own.map(flaw -> server + " " + flaw).orElse("a server that " + server + " leads to is not valid");
        } catch (IOException noVerdict) {
            return server + " is not valid";
        }
    }

    private static BadInputException refusal(String flaw) {
        return new BadInputException("the certificate of " + flaw + "; " + OWN_AUTHORITY);
    }

    /** For a manifest whose pieces FFmpeg fetches with no way to check their server. */
    public void permitUncheckedPieces(Location.Url manifest) {
        String limit = "the certificates for the pieces of " + manifest + ", which is DASH, cannot be checked";
        if (strictness == Strictness.REFUSE) {
            throw new BadInputException(limit + "; use its HLS form, or leave out " + Setting.STRICT_TLS);
        }
        if (manifest.scheme().equals("https") && !warnedOfPieces.getAndSet(true)) {
            warnings.warn(limit);
        }
    }

    private synchronized Authorities authorities() {
        authorities = authorities.or(() -> Optional.of(Authorities.ofRuntime()));
        return authorities.orElseThrow();
    }

    /** OpenSSL takes authorities only from a file. A cleaner of old files may remove it during a long run. */
    private synchronized Map<String, String> checkingOptions() {
        try {
            if (bundle.filter(Files::exists).isEmpty()) {
                bundle = Optional.of(Files.createTempFile("reweave-authorities-", ".pem"));
                Files.writeString(bundle.orElseThrow(), authorities().asPem());
            }
            return Map.of("tls_verify", "1", "ca_file", bundle.orElseThrow().toString());
        } catch (IOException | CertificateException e) {
            throw new RunFailedException(
                    "cannot write the certificate authorities to a temporary file: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void close() {
        bundle.ifPresent(file -> file.toFile().delete());
    }
}
