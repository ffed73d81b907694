package org.reweave.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.image.Rect;
import org.reweave.media.animation.Gifs;
import org.reweave.testing.Fuzzing;

@Timeout(300)
class PictureFuzzTest {
    private static final byte[] PNG = PictureFuzzer.FILES.get(1);

    @TempDir
    Path folder;

    private static List<byte[]> corpus() {
        byte[] jpeg = Samples.jpeg(
                PictureFuzzer.FILES.get(0), Samples.segments(Samples.exif(), Samples.xmp(), Samples.photoshop()));
        Metadata all = new JpegFormat().read(jpeg);
        List<byte[]> corpus = new ArrayList<>(List.of(jpeg, Gifs.sample()));
        PictureFuzzer.FILES.forEach(
                file -> corpus.add(MetadataFormat.of(file).orElseThrow().write(file, all, Rect.ofSize(1, 1))));
        corpus.add(Samples.png(PNG, new PngChunk("eXIf", Samples.exif())));
        corpus.add(Samples.png(
                PNG,
                new PngChunk("acTL", new byte[8]),
                new PngChunk("fcTL", new byte[26]),
                new PngChunk("gAMA", new byte[4]),
                new PngChunk("iCCP", Bytes.join(Bytes.of("p\0\0"), Zlib.deflate(new byte[40]))),
                Samples.rawProfile("iptc", Samples.iptc())));
        return corpus;
    }

    @Test
    void shouldSurviveAQuickSeededRun() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        List<byte[]> seeds = corpus();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed" + i), seeds.get(i));
        }
        new Fuzzing(PictureFuzzer.class, 6000, 2000).survives(corpus, "-XX:TieredStopAtLevel=1");
    }

    @Test
    void shouldInflateWithinOneBudgetAndKeepTheRest() {
        byte[] bomb = Bytes.join(Bytes.of("a\0\0"), Zlib.deflate(new byte[10 << 20]));
        Stream<PngChunk> bombs = Stream.generate(() -> List.of(new PngChunk("zTXt", bomb), new PngChunk("iCCP", bomb)))
                .limit(500)
                .flatMap(List::stream);
        Stream<PngChunk> sound = Stream.of(new PngChunk("eXIf", Samples.exif()));

        Metadata found = new PngFormat()
                .read(Samples.png(PNG, Stream.concat(bombs, sound).toArray(PngChunk[]::new)));

        assertThat(found.texts()).hasSize(1);
        assertThat(found.unreadable()).containsExactly(MetadataKind.PROFILE, MetadataKind.TEXT);
        assertThat(found.exif()).isPresent();
    }

    /** One description with all of them would have more attributes than an XML parser takes. */
    @Test
    void shouldSplitXmpWithVeryManyProperties() {
        String descriptions = IntStream.range(0, 12_000)
                .mapToObj(i -> "</rdf:Description><rdf:Description xmlns:p='urn:" + i + "' p:name='value'>")
                .collect(Collectors.joining());

        ExtendedXmp split = ExtendedXmp.split(Xmp.of(Samples.xmp("", descriptions)));

        Xmp joined = ExtendedXmp.join(Xmp.of(split.standard()), split.parts());
        assertThat(new XmpDocument(joined.bytes()).properties()).hasSize(12_000);
    }

    @Test
    void shouldRefuseXmpThatIsTooDeepTooWideOrHasEntities() {
        for (byte[] packet : List.of(
                Samples.xmp("", "<a>".repeat(50_000) + "</a>".repeat(50_000)),
                Samples.xmp("", "<a/>".repeat(2_000_000)),
                Bytes.join(Bytes.of("<!DOCTYPE x [<!ENTITY e 'text'>]>"), Samples.xmp("", "<a>&e;</a>")))) {
            MetadataBuilder found = new MetadataBuilder();

            found.xmp(packet);

            assertThat(found.build().unreadable()).containsExactly(MetadataKind.XMP);
        }
    }
}
