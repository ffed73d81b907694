package org.reweave.media.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.media.Ffmpeg;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;
import org.reweave.testing.WebServer;

@Timeout(60)
class TlsTest {
    private static final String PASSWORD = "for-tests";

    @TempDir
    static Path folder;

    private final Path output = folder.resolve("out.mkv");

    /** Each certificate is signed by itself, so that it can also be named as the authority. */
    @BeforeAll
    static void makeCertificatesAndVideos() {
        Map.of(
                        "good",
                        "-ext san=ip:127.0.0.1",
                        "foreign",
                        "-ext san=dns:other.invalid",
                        "expired",
                        "-ext san=ip:127.0.0.1 -startdate -9d")
                .forEach((name, options) -> {
                    keytool(name, "-genkeypair -keyalg EC -validity 2 -dname CN=" + name, options);
                    keytool(name, "-exportcert -rfc -file", folder.resolve(name + ".pem"));
                });
        SystemFfmpeg.make(folder.resolve("in.mp4"), SystemFfmpeg.CARD);
        SystemFfmpeg.make(folder.resolve("in.ts"), SystemFfmpeg.CARD);
    }

    private static void keytool(String name, String command, Object more) {
        Outcome.of(new ProcessBuilder(Outcome.words(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        command,
                        more,
                        "-storepass",
                        PASSWORD,
                        "-keystore",
                        folder.resolve(name + ".p12"))))
                .succeeded();
    }

    private static SSLContext identity(String name) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                KeyStore.getInstance(folder.resolve(name + ".p12").toFile(), PASSWORD.toCharArray()),
                PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    private Outcome remove(String url, String options, String authority) {
        return Outcome.reweave(
                "remove",
                url,
                "--box 8,8,16,16 --quiet --overwrite -o",
                output,
                options,
                authority.isEmpty() ? "" : Path.of("--ca-file=" + folder.resolve(authority + ".pem")));
    }

    @Test
    void shouldTakeACertificateOfTheNamedAuthority() throws Exception {
        try (WebServer server = WebServer.secure(folder, identity("good"))) {
            assertThat(remove(server.url("in.mp4"), "--strict-tls", "good")
                            .succeeded()
                            .err())
                    .isEmpty();
            assertThat(Videos.read(output)).hasSize(10);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "good, '', is not signed by a known authority",
        "good, foreign, is not signed by a known authority",
        "foreign, foreign, is for another name",
        "expired, expired, has expired"
    })
    void shouldRefuseABadCertificateBeforeAnyRequestOrElseWarnOnce(String name, String authority, String flaw)
            throws Exception {
        try (WebServer server = WebServer.secure(folder, identity(name))) {
            String url = server.url("in.mp4?token=sesame").replace("//", "//admin:hunter2@");

            Outcome strict = remove(url, "--strict-tls", authority);
            strict.refused("the certificate of 127.0.0.1:", flaw);
            assertThat(server.requests()).isEmpty();

            String warning = remove(url, "", authority).succeeded().err();
            assertThat(warning).containsOnlyOnce(flaw).contains("--strict-tls");
            assertThat(strict.err() + warning).doesNotContain("hunter2", "sesame");
            assertThat(Videos.read(output)).hasSize(10);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"moved.redirect", "list.m3u8"})
    void shouldCheckTheServersThatAnotherLeadsTo(String name) throws Exception {
        try (WebServer front = WebServer.plain(folder);
                WebServer behind = WebServer.secure(folder, identity("good"))) {
            Files.writeString(folder.resolve("moved.redirect"), behind.url("in.mp4"));
            Files.writeString(
                    folder.resolve("list.m3u8"),
                    "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n" + behind.url("in.ts") + "\n#EXT-X-ENDLIST\n");

            remove(front.url(name), "--strict-tls", "foreign").refused("the certificate of");
            assertThat(behind.requests()).isEmpty();
            assertThat(remove(front.url(name), "--strict-tls", "good")
                            .succeeded()
                            .err())
                    .doesNotContain("certificate");
            assertThat(remove(front.url(name), "", "").succeeded().err()).containsOnlyOnce("the certificate of");
        }
    }

    /** The server speaks only HTTP, so a sound handshake shows as a run that gets no answer. */
    @ParameterizedTest
    @ValueSource(strings = {"rtsps", "rtmps"})
    void shouldCheckStreamsToo(String scheme) throws Exception {
        try (WebServer server = WebServer.secure(folder, identity("good"))) {
            String url = server.url("live/key").replace("https", scheme);

            remove(url, "--strict-tls --timeout 1", "").refused("is not signed by a known authority");
            assertThat(server.requests()).isEmpty();
            assertThat(remove(url, "--strict-tls --timeout 1", "good").err())
                    .contains("no picture came")
                    .doesNotContain("certificate");
        }
    }

    /** A server with a name gets no handshake from Java first. A plain URL takes the same way, and needs no name. */
    @ParameterizedTest
    @ValueSource(strings = {"https", "rtsps", "rtmps"})
    void shouldHaveFfmpegCheckOnItsOwnConnection(String scheme) throws Exception {
        Ffmpeg.load();
        try (WebServer server = WebServer.secure(folder, identity("good"));
                Tls tls = new Tls(Tls.Strictness.REFUSE, Optional.empty(), warning -> {})) {
            Tls.Attempt attempt = options -> {
                AVDictionary settings = Ffmpeg.dictionary(options);
                int code = avformat_open_input(
                        new AVFormatContext(null), server.url("a/b").replace("https", scheme), null, settings);
                av_dict_free(settings);
                return code;
            };

            assertThatThrownBy(() -> tls.connect("http://127.0.0.1/", attempt))
                    .hasMessageContaining("the certificate of");
            assertThat(server.requests()).isEmpty();
        }
    }

    @Test
    void shouldCheckTheServerThatItSendsTo() throws Exception {
        try (WebServer server = WebServer.secure(folder, identity("good"))) {
            String url = server.url("live/secret-key").replace("https", "rtmps");
            Object[] call = {"remove", folder.resolve("in.mp4"), "--box 8,8,16,16 --quiet -o", url, "--strict-tls"};

            Outcome outcome = Outcome.reweave(call);
            outcome.refused("is not signed by a known authority");
            assertThat(outcome.err()).doesNotContain("secret-key");
        }
    }

    @Test
    void shouldRefuseAnAuthorityFileThatHoldsNone() {
        Outcome.reweave(
                        "remove",
                        folder.resolve("in.mp4"),
                        "--box 1,1,4,4 -o",
                        output,
                        "--ca-file",
                        folder.resolve("in.ts"))
                .refused("not a file of certificates");
    }
}
