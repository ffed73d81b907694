package org.reweave.media.bitstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.media.Track;
import org.reweave.media.input.PacketFile;
import org.reweave.media.input.ReadOptions;
import org.reweave.testing.Film;

class BitstreamTest {
    /** Mostly the bytes that start codes and their escapes are made of. It ends in a stop bit. */
    private static byte[] payload(Random random) {
        byte[] bytes = new byte[1 + random.nextInt(40)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (random.nextBoolean() ? 0 : random.nextInt(random.nextBoolean() ? 4 : 256));
        }
        bytes[bytes.length - 1] |= (byte) 0x80;
        return bytes;
    }

    private static NalUnit escaped(byte[] payload) {
        BitWriter bits = new BitWriter(payload.length);
        bits.copy(payload, 0, Byte.SIZE * payload.length);
        return bits.finish();
    }

    @Test
    void shouldGiveBackAnyPayloadsFromAnnexB() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            List<byte[]> payloads = Stream.generate(() -> payload(random))
                    .limit(1 + random.nextInt(4))
                    .toList();

            byte[] stream = Framing.toAnnexB(
                    payloads.stream().map(BitstreamTest::escaped).toList());

            assertThat(Framing.ANNEX_B.split(stream))
                    .extracting(NalUnit::unescaped)
                    .containsExactlyElementsOf(payloads);
        }
    }

    @Test
    void shouldWriteTheStandardsExpGolombCodes() {
        BitWriter bits = new BitWriter(4);
        IntStream.of(0, 1, 2, 15).forEach(bits::writeGolomb);
        bits.write(1, 1);

        byte[] bytes = bits.finish().unescaped();

        assertThat(bytes).containsExactly(0b1010_0110, 0b0001_0000, 0b1000_0000);
        BitReader reader = new BitReader(bytes);
        assertThat(IntStream.generate(reader::readGolomb).limit(4)).containsExactly(0, 1, 2, 15);
    }

    @ParameterizedTest
    @ValueSource(strings = {Film.X264, Film.X265})
    void shouldFindFreeIdsUntilThereAreNoneAndSurviveDamagedHeaders(String encoding, @TempDir Path folder) {
        Path film = Film.make(folder.resolve("in.mp4"), 1, encoding);
        try (PacketFile file = new PacketFile(film, ReadOptions.plain(none -> {}), PacketFile.Content.VIDEO)) {
            Track track = file.properties().video();
            SequenceHeader own = track.sequenceHeader().orElseThrow();
            SequenceHeader joint = own;
            for (int generation = 2; generation <= 16; generation++) {
                byte[] header = Framing.toAnnexB(
                        Renumbering.of(own, joint).orElseThrow().jointHeader());
                joint = SequenceHeader.parse(own.syntax(), header).orElseThrow();
                assertThat(joint.idsOf(UnitKind.SPS)).hasSize(generation);
                assertThat(joint.idsOf(UnitKind.PPS)).hasSize(generation);
            }
            assertThat(Renumbering.of(own, joint)).isEmpty();

            Random random = new Random(2);
            for (int trial = 0; trial < 3000; trial++) {
                byte[] damaged = Arrays.copyOf(
                        track.extradata(), trial % 2 == 0 ? track.extradata().length : 1 + random.nextInt(120));
                damaged[random.nextInt(Math.min(120, damaged.length))] = (byte) random.nextInt();
                assertThatCode(() -> SequenceHeader.parse(own.syntax(), damaged)
                                .flatMap(header -> Renumbering.of(own, header))
                                .map(Renumbering::jointHeader))
                        .doesNotThrowAnyException();
            }
        }
    }
}
