package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Scenes.FORMAT;
import static org.reweave.testing.Scenes.PAN;
import static org.reweave.testing.Scenes.STILL;
import static org.reweave.testing.Word.WHITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Box;
import org.reweave.Region;
import org.reweave.Report;
import org.reweave.Reweave;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.detect.TextDetectors;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Word;

class TextTest {
    private static final Word LINE = new Word("SEND THEM HOME", 96, 186, 15);
    private static final List<Frame> SHORT_PAN = PAN.subList(0, 30);

    @TempDir
    Path folder;

    private static void assertOutlines(Mask found, Mask letters, int margin) {
        assertThat(letters.copy().remove(found).count())
                .as("pixels that were missed")
                .isZero();
        assertThat(found.copy().remove(Morphology.grow(letters, margin)).count())
                .as("stray pixels")
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"16, 128, 128", "81, 90, 240", "210, 16, 146"})
    void shouldTakeBareLettersOfAnyColourFromTheirFirstFrameToTheirLast(int luma, int blue, int red) {
        Masks masks = Masks.of(
                folder,
                Scenes.with(SHORT_PAN, (frame, t) -> LINE.on(frame, t >= 7 && t < 23 ? 1 : 0, luma, blue, red)),
                "--captions");

        masks.assertEmpty(0, 7);
        masks.found().subList(7, 23).forEach(found -> assertOutlines(found, LINE.pixels(FORMAT.bounds(), 0), 7));
        masks.assertEmpty(23, 30);
    }

    @Test
    void shouldTakeADropShadowWithItsLetters() {
        Word shadow = LINE.at(LINE.x() + 4, LINE.y() + 4);
        Masks masks = Masks.of(
                folder,
                Scenes.with(SHORT_PAN, (frame, t) -> LINE.outlinedOn(shadow.on(frame, 0.8, Word.BLACK))),
                "--captions");

        assertOutlines(
                masks.found().get(0), LINE.pixels(FORMAT.bounds(), 1.5).add(shadow.pixels(FORMAT.bounds(), 0)), 6);
    }

    @ParameterizedTest
    @CsvSource({"0.55, 16, 128, 128, false", "1, 70, 190, 110, true"})
    void shouldUnblendAPlateThatShowsThroughAndFillOneThatDoesNot(
            double opacity, int luma, int blue, int red, boolean filled) {
        Rect plate = LINE.box().grow(40, 8).aligned(1);
        FloatPlane cover = new FloatPlane();
        new Mask(FORMAT.width(), FORMAT.height()).add(plate).toFloats(cover);
        List<Frame> frames = Scenes.with(
                SHORT_PAN, (frame, t) -> LINE.on(Word.blend(frame, cover, opacity, luma, blue, red), 1, WHITE));

        assertThat(Masks.of(folder, frames, "--captions").cover(0, plate) == 1).isEqualTo(filled);
        assertThat(Scenes.remove(folder, frames, "--captions").worstError(SHORT_PAN, t -> plate))
                .isLessThan(filled ? 14 : 5);
    }

    @Test
    void shouldTakeEveryDigitOfAClockBeforeAFixedCamera() {
        IntFunction<Word> clock = t -> new Word("MON 14 17 4" + "147".charAt(t / 20), 12, 12, 13);
        Masks masks =
                Masks.of(folder, Scenes.with(STILL, (frame, t) -> clock.apply(t).outlinedOn(frame)), "--text");

        IntStream.range(0, STILL.size())
                .forEach(
                        t -> assertOutlines(masks.found().get(t), clock.apply(t).pixels(FORMAT.bounds(), 1.5), 9));
    }

    @Test
    void shouldTakeKaraokeInBothItsColours() {
        Masks masks = Masks.of(
                folder,
                Scenes.with(
                        SHORT_PAN,
                        (frame, t) -> new Word(LINE.text().substring(0, t / 2), LINE.x(), LINE.y(), LINE.height())
                                .on(LINE.outlinedOn(frame), 1, 120, 200, 80)),
                "--captions");

        masks.found().forEach(found -> assertOutlines(found, LINE.pixels(FORMAT.bounds(), 1.5), 7));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldFollowATickerFromEdgeToEdge(boolean onPlainGround) {
        IntFunction<Word> ticker =
                t -> new Word("SEND THEM HOME NO MORE SNAKES ON THE ROADS TO THE NORTH", 150 - 3 * t, 196, 13);
        List<Frame> scene = onPlainGround ? Collections.nCopies(75, Ground.draw(FORMAT, (x, y) -> 60)) : PAN;
        Masks masks = Masks.of(
                folder, Scenes.with(scene, (frame, t) -> ticker.apply(t).on(frame, 1, WHITE)), "--captions");

        // A letter just beyond the picture has a margin inside it.
        Rect wider = FORMAT.bounds().grow(20);
        IntStream.range(0, 75).forEach(t -> {
            Mask letters = ticker.apply(t).at(ticker.apply(t).x() + 20, 216).pixels(wider, 0);
            Mask beyond = new Mask(wider.width(), wider.height())
                    .add(FORMAT.bounds().shift(20, 20))
                    .invert();
            assertOutlines(masks.found().get(t).shifted(wider).add(beyond.retain(letters)), letters, 7);
        });
    }

    @Test
    void shouldTakeLettersThatStandAboveEachOther() {
        List<Word> column = IntStream.range(0, 7)
                .mapToObj(k -> new Word("SHAKERS".substring(k, k + 1), 360, 20 + 19 * k, 14))
                .toList();
        Masks masks = Masks.of(
                folder,
                Scenes.with(
                        SHORT_PAN,
                        (frame, t) -> column.stream()
                                .reduce(frame, (drawn, letter) -> letter.outlinedOn(drawn), (a, b) -> b)),
                "--text");

        Mask letters = new Mask(FORMAT.width(), FORMAT.height());
        column.forEach(letter -> letters.add(letter.pixels(FORMAT.bounds(), 1.5)));
        assertOutlines(masks.found().get(0), letters, 7);
    }

    @Test
    void shouldSeeDimLettersInHdr() {
        VideoFormat hdr = FORMAT.withSamples(
                new PixelLayout(ColourModel.YUV, 10, 1, 1, false), new ColourTags(ColourTags.Range.LIMITED, 9, 9, 16));
        Ground ground = new Ground(2);
        List<Frame> frames = IntStream.range(0, 12)
                .mapToObj(t ->
                        LINE.on(Ground.draw(hdr, (x, y) -> 80 + 0.2 * ground.at(x / 3 + t, y / 3)), 1, 143, 128, 128))
                .toList();
        Path masks = folder.resolve("masks.y4m");

        Outcome.reweave("remove", Videos.write(folder.resolve("in.mkv"), frames), "--captions --masks-out", masks)
                .succeeded();

        FloatPlane levels = new FloatPlane();
        Videos.read(masks).get(0).plane(0).read(FORMAT.bounds(), levels);
        assertOutlines(new Mask().above(levels, 127), LINE.pixels(FORMAT.bounds(), 0), 7);
    }

    @Test
    void shouldLeaveASignThatMovesWithTheScene() {
        Masks masks = Masks.of(
                folder,
                Scenes.with(
                        PAN.subList(0, 40),
                        (frame, t) -> new Word("HOTEL ROMA", 220 - 4 * t, 195 - t, 16).outlinedOn(frame)),
                "--text --logo auto");

        masks.assertEmpty(0, 40);
    }

    @Test
    void shouldLeaveCaptionsToTheirOwnOption() {
        List<Word> lines =
                List.of(LINE, new Word("TAKE THE ROAD", 104, 186, 15), new Word("NO MORE SNAKES", 96, 186, 15));

        Masks.of(folder, Scenes.with(PAN, (frame, t) -> lines.get(t / 25).outlinedOn(frame)), "--logo auto")
                .assertEmpty(0, 75);
    }

    @Test
    void shouldTakeTextFromAPhotograph() {
        Word line = LINE.at(30, 70);
        Path photo = Videos.write(folder.resolve("in.png"), List.of(line.outlinedOn(PAN.get(0))));
        Path truth = Videos.write(folder.resolve("truth.png"), List.of(PAN.get(0)));

        Outcome.reweave("inpaint", photo, "--text -o", folder.resolve("out.png"))
                .succeeded();

        assertThat(Videos.error(
                        Videos.read(folder.resolve("out.png")).get(0),
                        Videos.read(truth).get(0),
                        1,
                        line.box()))
                .isLessThan(20);
    }

    @Test
    void shouldWarnOfTextThatIsLeftWithTheBoxThatTakesIt() throws Exception {
        Word sign = new Word("HOTEL", 60, 100, 18);
        Path input =
                Videos.write(folder.resolve("in.y4m"), Scenes.with(STILL, (frame, t) -> sign.on(frame, 0.55, WHITE)));

        Report first =
                Reweave.remove(input).text().output(folder.resolve("first.y4m")).run();

        assertThat(first.leftovers()).hasSize(1);
        Region left = first.leftovers().get(0);
        assertThat(first.warnings()).anyMatch(warning -> warning.endsWith("add box(" + left + ")"));
        assertThat(first.toJson()).contains("\"box\": \"" + left + "\"");

        Report second = Reweave.remove(input)
                .text()
                .box(Box.parse(left.toString()))
                .output(folder.resolve("second.y4m"))
                .run();

        assertThat(second.leftovers()).isEmpty();
        assertThat(second.removed()).extracting(Region::kind).containsExactly(Region.Kind.BOX);
    }

    @Test
    void shouldRefuseAModelThatIsNone() throws IOException {
        Path input = Videos.write(folder.resolve("in.y4m"), PAN.subList(0, 2));
        Path model = Files.writeString(folder.resolve("model.onnx"), "no model");

        Outcome.reweave("remove", input, "--text --text-model", model, "-o", folder.resolve("out.y4m"))
                .refused("model.onnx is not a DBNet");
    }

    @Test
    void shouldTakeAModelFromAFile() throws IOException {
        Path model = folder.resolve("model.onnx");
        try (InputStream bundled = TextDetectors.class.getResourceAsStream("ch_PP-OCRv4_det_infer.onnx")) {
            Files.copy(bundled, model);
        }
        Masks masks = Masks.of(
                folder,
                Scenes.with(PAN.subList(0, 6), (frame, t) -> LINE.outlinedOn(frame)),
                "--text --text-model",
                model);

        assertOutlines(masks.found().get(0), LINE.pixels(FORMAT.bounds(), 1.5), 7);
    }

    @Test
    void shouldGoOnWithoutTheRuntimeAndLoadItOnlyToFind() {
        Path input = Videos.write(
                folder.resolve("in.y4m"),
                Scenes.with(PAN.subList(0, 50), (frame, t) -> Videos.covered(frame, new Rect(30, 20, 40, 28), 235)));
        Function<String, Outcome> withoutRuntime = what -> {
            ProcessBuilder program = Peer.reweave("remove", input, what, "--overwrite -o", folder.resolve("out.y4m"));
            program.command().add(1, "-Donnxruntime.native.path=" + folder);
            return Outcome.of(program).succeeded();
        };

        assertThat(withoutRuntime.apply("--logo auto --captions").err())
                .contains("warning: the text detector cannot run here", "found an opaque logo");
        assertThat(withoutRuntime.apply("--box 30,20,40,28").err()).doesNotContain("warning");
    }
}
