package org.reweave.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Loopback;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

@Timeout(90)
@Tag("real-time")
class UdpLinkTest {
    private static final int FRAMES = 20;
    private static final String SENDING = "--seed 7 --keep 6%";

    @TempDir
    Path folder;

    private Path input;
    private Path output;
    private Path stats;

    @BeforeEach
    void makeInput() {
        input = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Wire.FORMAT, FRAMES, 0.5, 0));
        output = folder.resolve("out.y4m");
        stats = folder.resolve("stats.json");
    }

    /** With the preset that UDP is rebuilt with. */
    private List<Frame> throughAFile() {
        Outcome.reweave("send", input, SENDING, "-o", folder.resolve("link.rws"))
                .succeeded();
        Outcome.reweave("receive", folder.resolve("link.rws"), "--seed 7 --preset live -o", folder.resolve("file.y4m"))
                .succeeded();
        return Videos.read(folder.resolve("file.y4m"));
    }

    private List<Frame> received(List<byte[]> datagrams, Object... options) throws IOException {
        Wire.play(
                        datagrams,
                        Stream.concat(Stream.of("--seed 7 -o", output, "--stats", stats), Stream.of(options))
                                .toArray())
                .succeeded();
        return Videos.read(output);
    }

    private Path key(String text) throws IOException {
        return Files.writeString(folder.resolve(text + ".key"), text.repeat(16) + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "[::1]"})
    void shouldGiveTheFramesThatAFileGives(String host) {
        Needs.address(host);
        int port = Loopback.freePort();
        String url = "udp://" + host + ":" + port;
        CompletableFuture<Outcome> receiver = Outcome.inBackground("receive", url, "--seed 7 -o", output);
        Loopback.awaitUdp(port);

        Outcome.reweave("send", input, SENDING, "-o", url).succeeded();

        receiver.join().succeeded();
        Videos.assertSame(Videos.read(output), throughAFile());
    }

    @Test
    void shouldUndoReorderingAndIgnoreDuplicatesAndStrangers() throws IOException {
        List<byte[]> datagrams = new ArrayList<>(Wire.capture(input, SENDING));
        assertThat(datagrams).allMatch(datagram -> datagram.length <= 1280 - 48);
        for (int at = 0; at + 25 < datagrams.size(); at += 25) {
            Collections.shuffle(datagrams.subList(at, at + 25), new Random(at));
        }
        datagrams.addAll(60, List.copyOf(datagrams.subList(40, 45)));
        datagrams.addAll(90, Wire.capture(input, "--seed 8").subList(0, 2));
        datagrams.add(30, new byte[300]);

        Videos.assertSame(received(datagrams), throughAFile());
        assertThat(stats)
                .content()
                .contains("\"ignored_datagrams\": 3", "\"late_or_repeated_datagrams\": 5", "\"loss\": 0.0");
    }

    @Test
    void shouldGiveAFrameForEachOneSentAndThinThemEvenly() throws IOException {
        Random random = new Random(1);
        List<byte[]> datagrams = Wire.capture(input, SENDING).stream()
                .filter(datagram -> Wire.isEnd(datagram)
                        || (random.nextInt(5) > 0 && !Set.of(7, 8, 19).contains(Wire.frameOf(datagram))))
                .toList();

        List<Frame> frames = received(datagrams);

        assertThat(frames).hasSize(FRAMES);
        assertThat(stats).content().contains("\"lost_frames\": 3").containsPattern("\"loss\": 0.[23]");
        Frame truth = Videos.read(input).get(17);
        Frame whole = throughAFile().get(17);
        for (int tile = 0; tile < 16; tile++) {
            Rect part = new Rect(tile % 4 * 80, tile / 4 * 50, 80, 50);
            assertThat(Videos.error(frames.get(17), truth, 0, part))
                    .isLessThan(1.6 * Videos.error(whole, truth, 0, part));
        }
    }

    @Test
    void shouldJoinLateFollowARestartAndEndAfterTheTimeout() throws IOException {
        List<byte[]> datagrams = new ArrayList<>(Wire.capture(input, SENDING));
        datagrams.removeIf(datagram -> Wire.frameOf(datagram) < 5 || Wire.isEnd(datagram));
        Path smaller =
                Videos.write(folder.resolve("small.y4m"), new Ground(1).pan(Wire.FORMAT.withSize(160, 100), 6, 0, 0));
        Wire.capture(smaller, "--seed 7 --pattern random").stream()
                .filter(datagram -> !Wire.isEnd(datagram))
                .forEach(datagrams::add);

        assertThat(received(datagrams, "--timeout 2")).hasSize(FRAMES - 5 + 6);
        assertThat(stats).content().contains("\"restarts\": 1", "nothing came");
    }

    @Test
    void shouldDropAlteredAndReplayedDatagramsUnderAKey() throws IOException {
        List<byte[]> earlier = Wire.capture(input, SENDING, "--key-file", key("a"));
        List<byte[]> datagrams = new ArrayList<>(Wire.capture(input, SENDING, "--key-file", key("a")));
        assertThat(Arrays.copyOfRange(datagrams.get(0), 28, 60))
                .isNotEqualTo(Arrays.copyOfRange(earlier.get(0), 28, 60));
        byte[] altered = datagrams.get(50).clone();
        altered[200] ^= 1;
        datagrams.add(40, altered);
        datagrams.addAll(100, earlier.subList(95, 115));
        datagrams.add(150, earlier.get(earlier.size() - 1));

        Videos.assertSame(received(datagrams, "--key-file", key("a")), throughAFile());
        assertThat(stats).content().contains("\"ignored_datagrams\": 22");
    }

    @Test
    void shouldNameAWrongKeyOrSeed() throws IOException {
        List<byte[]> sealed = Wire.capture(input, "--seed 7 --key-file", key("a"));

        Wire.play(sealed, "--seed 7 --timeout 1 --key-file", key("b"), "-o", output)
                .refused("wrong key");
        Wire.play(sealed, "--seed 7 --timeout 1 -o", output).refused("encrypted");
        Wire.play(sealed, "--seed 8 --timeout 1 --key-file", key("a"), "-o", output)
                .refused("wrong seed");
        assertThat(output).doesNotExist();
    }

    @Test
    void shouldSealFiles() throws IOException {
        Path sealed = folder.resolve("sealed.rws");
        Outcome.reweave("send", input, SENDING, "--key-file", key("a"), "-o", sealed)
                .succeeded();
        Function<Path, Outcome> open = key ->
                Outcome.reweave("receive", sealed, "--seed 7 --preset live --overwrite --key-file", key, "-o", output);

        open.apply(key("b")).refused("wrong key");
        Outcome.reweave("receive", sealed, "--seed 7 -o", output).refused("--key-file");
        assertThat(open.apply(key("a")).succeeded().err()).doesNotContain("warning");
        Videos.assertSame(Videos.read(output), throughAFile());

        byte[] bytes = Files.readAllBytes(sealed);
        bytes[bytes.length - 100] ^= 1;
        Files.write(sealed, bytes);
        assertThat(open.apply(key("a")).succeeded().err()).contains("damaged in 1 of");
        Videos.assertSame(
                Videos.read(output).subList(FRAMES - 1, FRAMES),
                Videos.read(output).subList(FRAMES - 2, FRAMES - 1));
    }
}
