package org.reweave.media.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.io.OutputPolicy;
import org.reweave.media.animation.Gifs.Image;
import org.reweave.media.animation.Gifs.Shown;
import org.reweave.media.input.Input;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.media.picture.PngChunk;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class AnimationTest {
    private static final Rect HOLE = new Rect(20, 16, 12, 10);
    private static final String BOX = "--box 20,16,12,10";
    private static final List<Integer> DELAYS = List.of(0, 1, 2, 150, 0, 7, 250, 1, 65_535);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path gif(long seed, int loop, List<Image> images) throws IOException {
        return Files.write(folder.resolve("in.gif"), Gifs.make(new Random(seed), loop, images));
    }

    /** Transparent in places, and with few enough colours to stay exact in any frame. */
    private Path timedGif(int loop) throws IOException {
        return gif(
                1,
                loop,
                DELAYS.stream()
                        .map(delay -> new Image(Gifs.SCREEN.grow(-1 - delay % 3), 20, true, delay % 4, delay))
                        .toList());
    }

    private static List<Image> anyImages(Random random) {
        List<Image> images = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            Rect rect =
                    new Rect(random.nextInt(40), random.nextInt(30), 1 + random.nextInt(64), 1 + random.nextInt(48));
            images.add(new Image(
                    random.nextInt(5) == 0 ? Gifs.SCREEN : rect.intersect(Gifs.SCREEN),
                    List.of(0, 2, 30, 256, 256).get(random.nextInt(5)),
                    random.nextBoolean(),
                    random.nextInt(4),
                    random.nextInt(4)));
        }
        return images;
    }

    private Path remove(Path input, String name, String options) {
        Path output = folder.resolve(name);
        warnings.addAll(Outcome.reweave("remove", input, BOX, options, "-o", output)
                .succeeded()
                .err()
                .lines()
                .filter(line -> line.contains("warning"))
                .toList());
        return output;
    }

    /** Paints each frame's hole, and a part that is not marked as one, with opaque noise. */
    private Sink paint(Path input, Path output, IntFunction<Rect> holes, Rect unmarked) {
        Random random = new Random(2);
        try (Input frames = Input.open(input, warnings::add)) {
            Sink sink = new Output(
                            output, Encoding.LOSSLESS, new OutputPolicy(OutputPolicy.Existing.REPLACE), warnings::add)
                    .open(
                            View.result(frames.format()),
                            new Recording(
                                    frames.properties(),
                                    OutputPolicy.Writing.WHOLE,
                                    Excerpt.WHOLE,
                                    Optional.empty(),
                                    Optional.empty()));
            Slot slot = new Slot(frames.format());
            for (int i = 0; frames.read(slot); i++) {
                slot.hole().clear();
                slot.hole().add(holes.apply(i)).copy().add(unmarked).forEachIndex(at -> {
                    for (int p = 0; p < 4; p++) {
                        slot.frame().plane(p).set(at % 64, at / 64, p == 3 ? 255 : random.nextInt(256));
                    }
                });
                sink.write(slot);
            }
            sink.finish();
            return sink;
        }
    }

    private static void assertPlaysAlike(Path actual, List<Shown> expected, IntFunction<Rect> holes)
            throws IOException {
        List<Shown> shown = Gifs.play(actual);
        assertThat(shown.stream().map(Shown::delay))
                .isEqualTo(expected.stream().map(Shown::delay).toList());
        for (int i = 0; i < shown.size(); i++) {
            int frame = i;
            assertThat(IntStream.range(0, Gifs.SCREEN.area())
                            .filter(at -> !holes.apply(frame).contains(at % 64, at / 64))
                            .filter(at -> shown.get(frame).pixels()[at]
                                    != expected.get(frame).pixels()[at])
                            .count())
                    .as("changed pixels in frame %d", i)
                    .isZero();
        }
    }

    private static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("gif.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldKeepEveryPixelOutsideTheHoleOfAnyGif(int seed) throws IOException {
        Path input = gif(seed, 0, anyImages(new Random(seed * 7919L)));
        Path output = folder.resolve("out.gif");

        try (Sink sink = paint(input, output, any -> HOLE, Rect.EMPTY)) {
            sink.commit();
        }

        Videos.assertSameOutside(HOLE, Videos.read(output), Videos.read(input));
        assertPlaysAlike(output, Gifs.play(input), any -> HOLE);
        assertThat(warnings).isEmpty();
        List<Shown> before = Gifs.play(input);
        List<Shown> after = Gifs.play(output);
        for (int i = 0; i < before.size(); i++) {
            assertThat(unchangedInHole(before.get(i), after.get(i), HOLE)).isLessThan(HOLE.area() / 4);
        }
    }

    /** The opaque pixels that are still the input's. Noise leaves a few by chance. */
    private static long unchangedInHole(Shown before, Shown after, Rect hole) {
        return IntStream.range(0, Gifs.SCREEN.area())
                .filter(at -> hole.contains(at % 64, at / 64))
                .filter(at -> before.pixels()[at] != 0 && before.pixels()[at] == after.pixels()[at])
                .count();
    }

    @Test
    void shouldGiveBackWhatAMovingHoleUncovers() throws IOException {
        Path input = gif(
                3,
                0,
                IntStream.range(0, 8)
                        .mapToObj(i -> new Image(i == 0 ? Gifs.SCREEN : new Rect(i, 30, 9, 9), 20, true, i % 4, 5))
                        .toList());
        Path output = folder.resolve("out.gif");
        IntFunction<Rect> holes = i -> HOLE.shift(4 * i - 8, 0);

        try (Sink sink = paint(input, output, holes, Rect.EMPTY)) {
            sink.commit();
        }

        assertPlaysAlike(output, Gifs.play(input), holes);
        for (int i = 0; i < 8; i++) {
            assertThat(unchangedInHole(
                            Gifs.play(input).get(i), Gifs.play(output).get(i), holes.apply(i)))
                    .isLessThan(10);
        }
    }

    @Test
    void shouldSayWhenUncoveredColoursDoNotFit() throws IOException {
        Path input = gif(
                3,
                0,
                List.of(
                        new Image(Gifs.SCREEN, 256, false, 1, 5),
                        new Image(new Rect(0, 27, 64, 21), 256, false, 1, 5)));

        paint(input, folder.resolve("out.gif"), i -> HOLE.shift(20 * i, 0), Rect.EMPTY)
                .close();

        assertThat(warnings).singleElement().asString().contains("nearest colours in 1 of its frames");
    }

    @Test
    void shouldPutTheInputsColoursBeforeThoseUnderATranslucentOverlay() throws IOException {
        Path input = gif(4, 0, List.of(new Image(Gifs.SCREEN, 250, false, 1, 5)));
        Path output = folder.resolve("out.gif");

        try (Sink sink = paint(input, output, any -> Rect.EMPTY, HOLE)) {
            sink.commit();
        }

        assertPlaysAlike(output, Gifs.play(input), any -> HOLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {Gifs.NO_LOOP, 0, 1, 65_535})
    void shouldKeepDelaysAndLoopingAlsoThroughApng(int loop) throws IOException {
        Path input = timedGif(loop);

        Path apng = remove(input, "out.png", "");

        assertThat(ByteBuffer.wrap(chunks(apng, "acTL").get(0)).getInt(4))
                .isEqualTo(loop == 0 ? 0 : Math.max(1, loop + 1));
        for (Path output : List.of(remove(input, "out.gif", ""), remove(apng, "back.gif", ""))) {
            assertPlaysAlike(output, Gifs.play(input), any -> HOLE);
            assertThat(Gifs.loopOf(Files.readAllBytes(output))).isEqualTo(loop);
            assertThat(Files.readString(output, ISO_8859_1)).contains("\005Hello");
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"gif, 1, 4", "gif, 4, 7", "png, 1, 4", "png, 4, 7"})
    void shouldCutAnExcerptWithItsOwnDelays(String format, String from, int first) throws IOException {
        Path whole = timedGif(3);
        Path input = format.equals("gif") ? whole : remove(whole, "in.png", "");

        Path output = remove(input, "out.gif", "--from " + from + " --to 600");

        assertPlaysAlike(output, Gifs.play(whole).subList(first, DELAYS.size()), any -> HOLE);
    }

    private static List<byte[]> chunks(Path png, String name) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(png));
        List<byte[]> bodies = new ArrayList<>();
        for (int at = 8; at < in.capacity(); at += 12 + in.getInt(at)) {
            if (new String(in.array(), at + 4, 4, ISO_8859_1).equals(name)) {
                bodies.add(Arrays.copyOfRange(in.array(), at + 8, at + 8 + in.getInt(at)));
            }
        }
        return bodies;
    }

    private Path apng(String name, String pixels, PngChunk chunk) throws IOException {
        Path path = SystemFfmpeg.make(
                folder.resolve(name),
                "-f lavfi -i testsrc2=size=64x48:rate=30000/1001:duration=0.2:alpha=200,format=rgba",
                "-pix_fmt " + pixels + " -plays 3 -final_delay 7/3 -f apng");
        byte[] file = Files.readAllBytes(path);
        return Files.write(
                path,
                ByteBuffer.allocate(file.length + chunk.bytes().length)
                        .put(file, 0, 33)
                        .put(chunk.bytes())
                        .put(file, 33, file.length - 33)
                        .array());
    }

    @ParameterizedTest
    @CsvSource({"rgb24, png, png", "rgba, apng, apng", "rgb48be, png, apng", "gray, apng, png", "gray16be, png, png"})
    void shouldKeepAnApngsPixelsDelaysPlaysAndText(String pixels, String from, String to) throws IOException {
        PngChunk text = new PngChunk("tEXt", "Author\0Ann".getBytes(ISO_8859_1));
        Path input = apng("in." + from, pixels, text);

        Path output = remove(input, "out." + to, "");

        Videos.assertSameOutside(HOLE, Videos.read(output), Videos.read(input));
        assertThat(SystemFfmpeg.probe(output, "v", "stream=pix_fmt")).containsExactly(pixels);
        assertThat(chunks(output, "acTL")).containsExactly(chunks(input, "acTL").get(0));
        assertThat(chunks(output, "tEXt")).containsExactly(text.body());
        assertThat(delaysOf(output)).isEqualTo(delaysOf(input)).endsWith(7 << 16 | 3);
    }

    private static List<Integer> delaysOf(Path apng) throws IOException {
        return chunks(apng, "fcTL").stream()
                .map(body -> ByteBuffer.wrap(body).getInt(20))
                .toList();
    }

    @Test
    void shouldKeepAnAnimationAmongABatchOfPictures() throws IOException {
        Path pictures = Files.createDirectory(folder.resolve("in"));
        Path input = apng("in/moving.png", "rgba", new PngChunk("gAMA", new byte[] {0, 1, 0, 0}));
        SystemFfmpeg.make(pictures.resolve("20%d off.png"), SystemFfmpeg.CARD, "-frames:v 1 -update 1");

        Outcome.reweave("inpaint", pictures, BOX, "-o", folder.resolve("out")).succeeded();

        Videos.assertSameOutside(HOLE, Videos.read(folder.resolve("out/moving.png")), Videos.read(input));
        assertThat(chunks(folder.resolve("out/20%d off.png"), "acTL")).isEmpty();
    }

    @Test
    void shouldKnowAnApngBehindLongMetadata() throws IOException {
        Path input = apng("in.png", "rgb24", new PngChunk("tEXt", ("Story\0" + "x".repeat(5000)).getBytes(ISO_8859_1)));

        Path output = remove(input, "out.png", "");

        assertThat(warnings).isEmpty();
        assertThat(Videos.read(output)).hasSize(6);
        assertThat(output).content(ISO_8859_1).contains("Story");
    }

    @Test
    void shouldStillNumberTheFramesOfAnAnimation() throws IOException {
        remove(timedGif(0), "frames/%02d.png", "");
        remove(folder.resolve("frames"), "again/%02d.png", "");

        assertThat(folder.resolve("again").toFile().list()).hasSameSizeAs(DELAYS);
    }

    @Test
    void shouldGiveAVideoAPaletteOfItsOwn() throws IOException {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                "-f lavfi -i mandelbrot=size=64x48:rate=30 -frames:v 9 -pix_fmt gbrp -c:v libx264rgb -qp 0");

        Path output = remove(input, "out.gif", "");

        List<Frame> before = Videos.read(input);
        List<Frame> after = Videos.read(output);
        for (int i = 0; i < before.size(); i++) {
            // A fixed palette of 256 colours errs by 10 or more.
            assertThat(Videos.error(after.get(i), before.get(i), 1, Rect.ofSize(64, 16)))
                    .isLessThan(4);
        }
        assertThat(Gifs.play(output).stream().map(Shown::delay)).containsExactly(3, 4, 3, 3, 4, 3, 3, 4, 3);
        assertThat(Gifs.loopOf(Files.readAllBytes(output))).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gif", "apng"})
    void shouldWriteTheSameToStandardOutput(String format) throws IOException {
        Path input = timedGif(2);
        Path piped = folder.resolve("piped");

        Outcome.of(Peer.reweave("remove", input, BOX, "--format", format, "-o -")
                        .redirectOutput(piped.toFile()))
                .succeeded();

        assertThat(piped).hasSameBinaryContentAs(remove(input, "out." + format, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gif", "png"})
    void shouldKeepAPartialFileAndNeverReplaceTheInput(String format) throws IOException {
        Path input = timedGif(2);

        try (Sink sink = paint(input, folder.resolve("out." + format), any -> HOLE, Rect.EMPTY)) {
            assertThat(sink.commitAsPart()).containsExactly(folder.resolve("out.partial." + format));
        }

        Path part = folder.resolve("out.partial." + format);
        assertThat(Videos.read(part)).hasSameSizeAs(DELAYS);
        assertThat(folder.toFile().list()).hasSize(2);
        Outcome.reweave("remove", part, BOX, "--overwrite -o", part).refused("is an input");
    }
}
