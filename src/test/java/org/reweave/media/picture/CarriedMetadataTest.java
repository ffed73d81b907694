package org.reweave.media.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.Directory;
import com.drew.metadata.xmp.XmpDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;

/** Outputs are read by metadata-extractor, which shares no code with the product. */
class CarriedMetadataTest {
    @TempDir
    Path folder;

    private String said = "";

    private byte[] plain(String extension) throws IOException {
        return Files.readAllBytes(SystemFfmpeg.make(
                folder.resolve("plain." + extension), SystemFfmpeg.CARD, "-frames:v 1 -vf format=rgb24"));
    }

    private Path jpeg(byte[] exif, byte[] xmp, byte[] photoshop) throws IOException {
        return Files.write(
                folder.resolve("in.jpg"), Samples.jpeg(plain("jpg"), Samples.segments(exif, xmp, photoshop)));
    }

    private Path jpeg() throws IOException {
        return jpeg(Samples.exif(), Samples.xmp(), Samples.photoshop());
    }

    private Path png(PngChunk... chunks) throws IOException {
        return Files.write(folder.resolve("in.png"), Samples.png(plain("png"), chunks));
    }

    private Path inpaint(Path input, String extension) {
        Path output = folder.resolve(input.getFileName() + "." + extension);
        said = Outcome.reweave("inpaint", input, "--box 10,10,8,8 -o", output)
                .succeeded()
                .err();
        return output;
    }

    /** A line for each tag and each XMP property. */
    private static List<String> tags(Path file) throws IOException {
        List<String> tags = new ArrayList<>();
        try {
            for (Directory directory :
                    ImageMetadataReader.readMetadata(file.toFile()).getDirectories()) {
                directory.getTags().forEach(tag -> tags.add(tag.getTagName() + "=" + tag.getDescription()));
                if (directory instanceof XmpDirectory xmp) {
                    xmp.getXmpProperties().forEach((name, value) -> tags.add(name + "=" + value));
                }
            }
        } catch (ImageProcessingException e) {
            throw new AssertionError(e);
        }
        return tags;
    }

    private static List<PngChunk> chunks(Path file) throws IOException {
        List<PngChunk> chunks = new ArrayList<>();
        PngChunk.forEach(Files.readAllBytes(file), chunks::add);
        return chunks;
    }

    private static void assertNoPreview(Path file) throws IOException {
        assertThat(Bytes.text(Files.readAllBytes(file)) + tags(file))
                .doesNotContain(
                        Samples.SECRET, Samples.PREVIEW_BASE64, HexFormat.of().formatHex(Bytes.of(Samples.SECRET)));
    }

    @Test
    void shouldKeepAllOfAJpegButItsPreviews() throws IOException {
        Path output = inpaint(jpeg(), "jpg");

        assertThat(said).doesNotContain("left out", "no place");
        assertThat(tags(output))
                .contains("Resolution Units=inch", "X Resolution=300 dots", "Y Resolution=150 dots")
                .contains("xmp:Rating=4", "xmp:Label=Late", "dc:source=Zoë 写真", "tiff:Orientation=6")
                .contains("By-line=Ann", "Copyright Notice=Mine", "URL=example.org", "JPEG Comment=A remark");
        assertNoPreview(output);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "png | Pixels Per Unit X=5906 | ",
                "tiff | X Resolution=150 dots per inch | comments",
                "webp | X Resolution=150 dots per inch | IPTC data, Photoshop settings, comments",
                "bmp | X Pixels per Meter=5906 | EXIF data, XMP data, IPTC data, Photoshop settings, comments"
            })
    void shouldTurnTheResolutionWithThePixelsAndNameWhatHasNoPlace(String format, String resolution, String lost)
            throws IOException {
        Path output = inpaint(jpeg(), format);

        assertThat(tags(output)).contains(resolution);
        assertThat(said.lines().filter(line -> line.contains("no place")).map(line -> line.split("input's ", 2)[1]))
                .isEqualTo(lost == null ? List.of() : List.of(lost));
        assertNoPreview(output);
        assertThat(tags(inpaint(output, "jpg"))).contains("X Resolution=150 dots", "Y Resolution=300 dots");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff", "webp"})
    void shouldCarryXmpAndTurnItUpright(String format) throws IOException {
        Path output = inpaint(inpaint(jpeg(), format), format);

        assertThat(tags(output))
                .contains("xmp:Rating=4", "xmp:Label=Late", "dc:source=Zoë 写真")
                .contains("tiff:Orientation=1", "tiff:XResolution=150/1", "tiff:YResolution=300/1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff"})
    void shouldCarryIptcThroughAnotherFormat(String format) throws IOException {
        assertThat(tags(inpaint(inpaint(jpeg(), format), "jpg"))).contains("By-line=Ann", "URL=example.org");
    }

    @Test
    void shouldReadIptcThatABigEndianTiffDeclaresAsNumbers() {
        byte[] file = Samples.hex("4d4d002a 00000008 0001 83bb 0004 00000002 0000001a 00000000 1c0250 0003 416e6e");

        assertThat(new TiffFormat().read(file).iptc().orElseThrow().bytes()).endsWith(Bytes.of("Ann"));
    }

    @Test
    void shouldKeepPngTextAndColourChunksByteForByte() throws IOException {
        PngChunk[] kept = {
            new PngChunk("gAMA", Samples.hex("0000d903")),
            new PngChunk("cICP", Samples.hex("09100001")),
            new PngChunk("pHYs", Samples.hex("00002e23 00000b12 01")),
            new PngChunk("tEXt", Bytes.of("Author\0Zoë")),
            new PngChunk("iTXt", "Title\0\0\0ja\0題\0写真".getBytes(UTF_8)),
            new PngChunk("zTXt", Bytes.join(Bytes.of("Story\0\0"), Zlib.deflate(Bytes.of("long ".repeat(300))))),
            new PngChunk("iTXt", Bytes.join(Bytes.of("XML:com.adobe.xmp\0\0\0\0\0"), Samples.xmp("xmp:Rating='4'", "")))
        };
        Path input = png(kept);

        assertThat(chunks(inpaint(input, "png")))
                .filteredOn(chunk -> Character.isLowerCase(chunk.name().charAt(0)))
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactlyInAnyOrder(kept);
        inpaint(input, "jpg");
        assertThat(said).contains("no place for the input's gamma and primaries, PNG text");
    }

    @Test
    void shouldFindPreviewsInPngText() throws IOException {
        Path output = inpaint(
                png(
                        Samples.rawProfile("exif", Bytes.join(Bytes.of("Exif\0\0"), Samples.exif())),
                        Samples.rawProfile("8bim", Samples.photoshop()),
                        Samples.rawProfile("xmp", Samples.xmp()),
                        new PngChunk("tEXt", Bytes.of("workflow\0{\"image\": \"" + Samples.PREVIEW_BASE64 + "\"}"))),
                "png");

        assertNoPreview(output);
        assertThat(tags(inpaint(output, "jpg"))).contains("xmp:Rating=4", "By-line=Ann");
    }

    @Test
    void shouldSplitLongXmpAcrossJpegSegments() throws IOException {
        String story = IntStream.range(0, 30_000).mapToObj(Integer::toString).collect(Collectors.joining());
        byte[] packet = Samples.xmp("xmp:Rating='4'", "<dc:source>" + story + "</dc:source>");

        Path output = inpaint(png(Samples.rawProfile("xmp", packet)), "jpg");

        assertThat(tags(output)).contains("xmp:Rating=4", "dc:source=" + story);
        assertThat(tags(inpaint(output, "webp"))).contains("xmp:Rating=4", "dc:source=" + story);
    }

    @ParameterizedTest
    @CsvSource({"0, EXIF data", "1, XMP data", "2, Photoshop settings"})
    void shouldLoseOnlyTheKindThatIsDamaged(int damaged, String name) throws IOException {
        byte[][] blocks = {Samples.exif(), Samples.xmp(), Samples.photoshop()};
        blocks[damaged] = Bytes.part(blocks[damaged], 0, 30);
        List<String> sound =
                new ArrayList<>(List.of("Orientation=Right side, top (Rotate 90 CW)", "xmp:Rating=4", "By-line=Ann"));
        String lost = sound.remove(damaged);

        Path output = inpaint(jpeg(blocks[0], blocks[1], blocks[2]), "jpg");

        assertThat(said).contains("as damaged or too large: " + name + System.lineSeparator());
        assertThat(tags(output))
                .containsAll(sound)
                .contains("X Resolution=300 dots")
                .doesNotContain(lost);
    }

    @Test
    void shouldNotCarryACommentThatChangesHowPixelsAreDecoded() throws IOException {
        byte[] file = Samples.jpeg(plain("jpg"), Samples.segment(0xFFFE, "CS=ITU601\0", new byte[0]));

        assertThat(new JpegFormat().read(file).texts()).isEmpty();
    }
}
