package org.reweave.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class MetadataTest {
    private static final int MAKE = 271;
    private static final int EXIF_DIRECTORY = 34_665;
    private static final int EXPOSURE = 33_434;

    @TempDir
    Path folder;

    /** Big-endian, as cameras often write it: a maker, an orientation, an exposure of 1/250, and a thumbnail. */
    private static byte[] exif(int orientation) {
        return HexFormat.of()
                .parseHex(("4d4d002a 00000008 0003"
                                + " 010f 0002 00000004 41424300  0112 0003 00000001 000" + orientation + "0000"
                                + " 8769 0004 00000001 00000032  0000004c"
                                + " 0001 829a 0005 00000001 00000044  00000000  00000001 000000fa"
                                + " 0002 0201 0004 00000001 0000006a 0202 0004 00000001 00000005 00000000 5448554d42")
                        .replace(" ", ""));
    }

    /** Too long for one JPEG segment. */
    private static byte[] profile() {
        byte[] profile = new byte[70_001];
        new Random(1).nextBytes(profile);
        ByteBuffer.wrap(profile).putInt(profile.length).put(16, Bytes.of("RGB "));
        return profile;
    }

    private Path tagged(String extension, int orientation) throws IOException {
        Path path =
                SystemFfmpeg.make(folder.resolve("in." + extension), SystemFfmpeg.CARD, "-frames:v 1 -vf format=rgb24");
        byte[] file = Files.readAllBytes(path);
        MetadataBuilder found = new MetadataBuilder();
        found.profile(profile());
        found.exif(exif(orientation));
        Metadata metadata = found.build();
        return Files.write(path, MetadataFormat.of(file).orElseThrow().write(file, metadata, Rect.ofSize(96, 64)));
    }

    private static Metadata read(Path path) throws IOException {
        byte[] file = Files.readAllBytes(path);
        return MetadataFormat.of(file).orElseThrow().read(file);
    }

    @ParameterizedTest
    @CsvSource({"jpg, jpg", "png, png", "webp, webp", "tiff, tiff", "jpg, png", "png, tiff", "tiff, webp", "webp, jpg"})
    void shouldCarryExifAndProfileAndShowTheSameWayUp(String from, String to) throws IOException {
        Path output = folder.resolve("out." + to);

        Outcome.reweave("inpaint", tagged(from, 6), "--box 10,70,20,20 -o", output)
                .succeeded();

        Metadata kept = read(output);
        TiffDirectory tags = TiffDirectory.first(kept.exif().orElseThrow().bytes());
        assertThat(kept.profile().orElseThrow()).isEqualTo(profile());
        assertThat(tags.bytesOf(MAKE).orElseThrow()).isEqualTo(Bytes.of("ABC\0"));
        assertThat(((TiffDirectory) tags.entries().get(EXIF_DIRECTORY))
                        .bytesOf(EXPOSURE)
                        .orElseThrow())
                .containsExactly(1, 0, 0, 0, 250, 0, 0, 0);
        assertThat(Videos.read(output).get(0).format().bounds()).isEqualTo(Rect.ofSize(64, 96));
        assertThat(SystemFfmpeg.probe(output, "v", "stream=width")).containsExactly(from.equals(to) ? "96" : "64");
        assertThat(SystemFfmpeg.probe(output, "v", "frame_side_data=side_data_type"))
                .contains("ICC profile");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void shouldTurnPicturesAsFfmpegDoes(int orientation) throws IOException {
        Path input = tagged("jpg", orientation);
        Frame shown = Videos.read(SystemFfmpeg.make(folder.resolve("shown.y4m"), "-i", input))
                .get(0);

        assertThat(Videos.error(
                        Videos.read(input).get(0), shown, 0, shown.format().bounds()))
                .isLessThan(1);
    }

    @Test
    void shouldWipeTheThumbnail() {
        assertThat(exif(1)).containsSequence(Bytes.of("THUMB"));
        assertThat(new String(Exif.of(exif(1)).bytes(), StandardCharsets.ISO_8859_1))
                .doesNotContain("THUMB");
    }

    @Test
    void shouldSayWhenAFormatHasNoPlaceForThem() throws IOException {
        Outcome outcome = Outcome.reweave("inpaint", tagged("png", 1), "--box 1,1,9,9 -o", folder.resolve("out.bmp"));

        assertThat(outcome.succeeded().err()).contains("no place for");
    }

    @Test
    void shouldFailInOneWayOnDamagedExif() {
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] damaged = exif(6);
            random.ints(3, 0, damaged.length)
                    .forEach(at -> damaged[at] = (byte) (at * 37 + damaged[damaged.length - 1 - at]));
            try {
                Exif.of(damaged).upright().orientation();
            } catch (IndexOutOfBoundsException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 2900);
    }
}
