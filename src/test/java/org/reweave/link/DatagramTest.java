package org.reweave.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Samples;
import org.reweave.io.Location;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;
import org.reweave.sparse.SendingOrder;
import org.reweave.testing.Ground;

/** From a datagram to bytes, back, and into a slot, with no socket. */
class DatagramTest {
    private static final SessionId SESSION = new SessionId(5, 6);

    /** 400 samples a frame. */
    private static final StreamHeader HEADER = JitterBufferTest.header(Ground.format(200, 200));

    private final List<DatagramCodec.Rejection> rejections = new ArrayList<>();

    private static DatagramCodec codec(long seed, String key) {
        return new DatagramCodec(new Credentials(
                seed, Optional.of(key).filter(any -> !key.isEmpty()).map(DatagramTest::key)));
    }

    private static LinkKey key(String letter) {
        byte[] bytes = new byte[16];
        Arrays.fill(bytes, (byte) letter.charAt(0));
        return new LinkKey(bytes);
    }

    private static Datagram datagram(int frame, int first, int bytes) {
        byte[] values = new byte[bytes];
        for (int i = 0; i < bytes; i++) {
            values[i] = (byte) (i + 1);
        }
        return new Datagram(SESSION, frame, first, HEADER, 90, 2, values);
    }

    /** The format's 108 bytes, 1108 / 3 samples, and a checksum or a tag. */
    @ParameterizedTest
    @CsvSource({"'', 1219", "a, 1231"})
    void shouldDecodeTheLongestDatagram(String key, int length) {
        Datagram sent = datagram(3, 31, 3 * DatagramCodec.maxSamples(3));

        byte[] bytes = codec(7, key).encode(sent);

        assertThat(bytes).hasSize(length);
        assertThat(codec(7, key).decode(bytes, rejections::add).orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(sent);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a"})
    void shouldRejectADatagramWithAnyByteChanged(String key) {
        DatagramCodec codec = codec(7, key);
        byte[] bytes = codec.encode(datagram(3, 0, 6));
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] ^= 2;
            assertThat(codec.decode(bytes, rejections::add)).isEmpty();
            bytes[at] ^= 2;
        }
        assertThat(rejections).hasSize(bytes.length);
    }

    @ParameterizedTest
    @CsvSource({"'', 8, '', WRONG_SEED", "a, 7, b, WRONG_KEY", "a, 7, '', NO_KEY", "'', 7, a, NOT_SEALED"})
    void shouldSayWhatTheEndsDisagreeOn(String sentKey, long seed, String key, DatagramCodec.Rejection why) {
        assertThat(codec(seed, key).decode(codec(7, sentKey).encode(datagram(0, 0, 3)), rejections::add))
                .isEmpty();
        assertThat(rejections).containsExactly(why);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 398, 6, true",
        "0, 399, 6, false",
        "0, 0, 0, false",
        "0, 0, 4, false",
        "-1, 0, 3, false",
        "0, -2, 3, false",
        "0, -1, 0, true"
    })
    void shouldTakeOnlyWholeSamplesWithinTheFrame(int frame, int first, int bytes, boolean valid) {
        DatagramCodec codec = codec(7, "");

        assertThat(codec.decode(codec.encode(datagram(frame, first, bytes)), rejections::add)
                        .isPresent())
                .isEqualTo(valid);
    }

    @Test
    void shouldReadAKeyWithoutItsLineEndAndOfTheStatedLengthsOnly(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("key");
        byte[] none = {};

        assertThat(LinkKey.read(Files.writeString(file, "a".repeat(16) + "\r\n"))
                        .cipherFor(SESSION)
                        .seal(0, 0, none, none))
                .isEqualTo(key("a").cipherFor(SESSION).seal(0, 0, none, none));
        LinkKey.read(Files.writeString(file, "a".repeat(15) + "\n"));
        LinkKey.read(Files.writeString(file, "a".repeat(4096)));
        for (int length : new int[] {15, 4097}) {
            Files.writeString(file, "a".repeat(length));
            assertThatThrownBy(() -> LinkKey.read(file)).hasMessageContaining("16 to 4096");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTellAStillPictureFromAVideo(boolean still) throws IOException {
        byte[] header = new StreamHeader(HEADER.format(), HEADER.pattern(), HEADER.share(), HEADER.seedCheck(), still)
                .toBytes();

        try (SparseSource source = new RwsReader(
                new Location.Standard(),
                new ByteArrayInputStream(header),
                new Credentials(7, Optional.empty()),
                Trim.NONE,
                warning -> {})) {
            assertThat(source.isStill()).isEqualTo(still);
        }
    }

    private static Slot unpacked(FrameUnpacker unpacker, SessionId session, int number, long... times) {
        ReceivedFrame frame = new ReceivedFrame(session, HEADER, number, 0);
        for (long time : times) {
            frame.add(new Datagram(session, number, 9, HEADER, time, 2, new byte[] {1, 2, 3, 4, 5, 6}));
        }
        Slot slot = new Slot(HEADER.format());
        unpacker.unpack(frame, slot);
        return slot;
    }

    @Test
    void shouldPutSamplesInTheirPlacesAtTheFirstSessionsSize() {
        Samples all = new Samples();
        all.reshape(400, 3);
        HEADER.samplePattern(7).place(3, all);
        SendingOrder order = SendingOrder.of(400, 3);

        Samples samples = unpacked(new FrameUnpacker(Ground.format(400, 100), 7), SESSION, 3, 0)
                .samples();

        assertThat(samples.count()).isEqualTo(2);
        for (int sent = 0; sent < 2; sent++) {
            int sample = order.sampleAt(9 + sent);
            int i = sample < order.sampleAt(10 - sent) ? 0 : 1;
            assertThat(List.of(samples.x(i), samples.y(i), samples.value(i, 0), samples.value(i, 2)))
                    .containsExactly(2 * all.x(sample), all.y(sample) / 2, 3 * sent + 1, 3 * sent + 3);
        }
    }

    @Test
    void shouldKeepTimeRisingThroughGapsLostFramesAndRestarts() {
        FrameUnpacker unpacker = new FrameUnpacker(HEADER.format(), 7);

        assertThat(List.of(
                        unpacked(unpacker, SESSION, 0, 100),
                        unpacked(unpacker, SESSION, 1, 110),
                        unpacked(unpacker, SESSION, 2),
                        unpacked(unpacker, SESSION, 3, 50),
                        unpacked(unpacker, new SessionId(6, 0), 0, 900)))
                .map(slot -> slot.frame().time())
                .containsExactly(0L, 10L, 12L, 13L, 15L);
    }
}
