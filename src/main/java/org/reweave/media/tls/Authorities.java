package org.reweave.media.tls;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;

/** The certificate authorities that a run trusts. */
record Authorities(List<X509Certificate> certificates) {
    private static final int TIMEOUT_MILLIS = 2500;

    /** Those of the Java runtime. The bundled OpenSSL would look in a folder of the machine that built it. */
    static Authorities ofRuntime() {
        try {
            return new Authorities(List.of(((X509TrustManager) managers(null)[0]).getAcceptedIssuers()));
        } catch (GeneralSecurityException e) {
            throw new RunFailedException("cannot read Java's certificate authorities: " + e.getMessage(), e);
        }
    }

    static Authorities read(Path file) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            List<X509Certificate> found = CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
                    .map(X509Certificate.class::cast)
                    .toList();
            if (found.isEmpty()) {
                throw new CertificateException("it is empty");
            }
            return new Authorities(found);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Reasons.of(e), e);
        } catch (CertificateException e) {
            throw new BadInputException(file + " is not a file of certificates, in PEM or DER form", e);
        }
    }

    private static TrustManager[] managers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    String asPem() throws CertificateException {
        StringBuilder text = new StringBuilder();
        for (X509Certificate certificate : certificates) {
            text.append("-----BEGIN CERTIFICATE-----\n")
                    .append(Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded()))
                    .append("\n-----END CERTIFICATE-----\n");
        }
        return text.toString();
    }

    /**
     * Shakes hands with a server and sends nothing more. Returns what is wrong with its certificate, in words.
     *
     * @throws IOException if it did not come to a verdict
     */
    Optional<String> flawOf(Server server) throws IOException {
        // FFmpeg's connections go through it, and this one must not go round it.
        if (!server.isNumeric()
                && !System.getenv().getOrDefault("http_proxy", "").isEmpty()) {
            throw new IOException("a proxy is in the way");
        }
        try (Socket plain = new Socket()) {
            plain.connect(new InetSocketAddress(server.host(), server.port()), TIMEOUT_MILLIS);
            plain.setSoTimeout(TIMEOUT_MILLIS);
            try (SSLSocket socket =
                    (SSLSocket) context().getSocketFactory().createSocket(plain, server.host(), server.port(), true)) {
                SSLParameters parameters = socket.getSSLParameters();
                parameters.setEndpointIdentificationAlgorithm("HTTPS");
                socket.setSSLParameters(parameters);
                socket.startHandshake();
                // The handshake takes a certificate that is itself an authority at any date.
                ((X509Certificate) socket.getSession().getPeerCertificates()[0]).checkValidity();
            }
            return Optional.empty();
        } catch (CertificateExpiredException | CertificateNotYetValidException flaw) {
            return Optional.of(describe(flaw));
        } catch (SSLHandshakeException failure) {
            if (failure.getCause() instanceof CertificateException flaw) {
                return Optional.of(describe(flaw));
            }
            throw failure;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private SSLContext context() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (X509Certificate certificate : certificates) {
            store.setCertificateEntry(Integer.toString(store.size()), certificate);
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers(store), null);
        return context;
    }

    private static String describe(CertificateException flaw) {
        for (Throwable cause = flaw; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateExpiredException) {
                return "has expired";
            }
            if (cause instanceof CertificateNotYetValidException) {
                return "is not yet valid";
            }
            if (cause instanceof CertPathBuilderException) {
                return "is not signed by a known authority";
            }
        }
        // A name that does not match has no exception of its own.
        return String.valueOf(flaw.getMessage()).matches("No (subject alternative|name matching).*")
                ? "is for another name"
                : "is not valid";
    }
}
