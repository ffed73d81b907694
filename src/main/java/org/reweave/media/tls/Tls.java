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
 * How one run checks certificates. FFmpeg checks each on the connection that it uses, before it sends anything. It does
 * not match an IP address against a certificate, and does not say what was wrong, so Java shakes hands for those two.
 * Any thread may use it.
 */
public final class Tls implements AutoCloseable {
    private static final String FAILED_CHECK = "certificate verify failed";

    private final Strictness strictness;
    private final Warnings warnings;
    private final Set<Server> matched = ConcurrentHashMap.newKeySet();
    private final Set<Server> excused = ConcurrentHashMap.newKeySet();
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
     * Connects with the certificate checked. After a bad one, it warns and connects again without the check.
     *
     * @throws BadInputException in place of that, if the run is strict
     */
    public void connect(String url, Attempt attempt) throws Refusal {
        Optional<Server> server = Server.of(url);
        int code = server.isPresent() ? connect(server.get(), attempt) : attempt.run(Map.of());
        if (code < 0) {
            throw Refusal.of(code);
        }
    }

    private int connect(Server server, Attempt attempt) throws Refusal {
        if (server.secure() && server.isNumeric() && !matched.contains(server) && !excused.contains(server)) {
            matchAddress(server);
        }
        if (!excused.contains(server)) {
            try (FfmpegLog.Transcript log = new FfmpegLog.Transcript()) {
                int code = attempt.run(checkingOptions());
                if (code >= 0 || !log.text().contains(FAILED_CHECK)) {
                    return code;
                }
            }
            excuseOrRefuse(server, flawOf(server));
        }
        return attempt.run(Map.of());
    }

    private void matchAddress(Server server) throws Refusal {
        try {
            authorities().flawOf(server).ifPresent(flaw -> excuseOrRefuse(server, server + " " + flaw));
            matched.add(server);
        } catch (IOException noVerdict) {
            if (strictness == Strictness.REFUSE) {
                throw new Refusal(Reasons.of(noVerdict), AVERROR_EIO());
            }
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

    private void excuseOrRefuse(Server server, String flaw) {
        if (strictness == Strictness.REFUSE) {
            throw new BadInputException(
                    "the certificate of " + flaw + "; " + Setting.CA_FILE + " names an authority of your own");
        }
        if (excused.add(server)) {
            warnings.warn("the certificate of " + flaw + ", and is taken all the same; " + Setting.STRICT_TLS
                    + " refuses it, " + "and " + Setting.CA_FILE + " names an authority of your own");
        }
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
