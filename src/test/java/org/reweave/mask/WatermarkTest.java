package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Scenes.FORMAT;
import static org.reweave.testing.Scenes.PAN;
import static org.reweave.testing.Scenes.STILL;
import static org.reweave.testing.Word.WHITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Word;

/** Logos with letters. Left in place, each of these marks gives an error of 25 levels or more. */
class WatermarkTest {
    private static final Word MARK = new Word("NORD TV", 250, 24, 20);
    private static final List<Frame> SHORT_PAN = PAN.subList(0, 50);

    @TempDir
    Path folder;

    @Test
    void shouldUnblendAColouredMarkWithAShadowInTwoSeconds() {
        FloatPlane shadow = MARK.at(252, 26).coverage(FORMAT.bounds(), 0.5);
        Scenes.Restored result = Scenes.remove(
                folder,
                Scenes.with(
                        SHORT_PAN,
                        (frame, t) -> MARK.on(Word.blend(frame, shadow, 0.3, Word.BLACK), 0.45, 210, 40, 150)),
                "--logo auto");

        assertThat(result.said()).contains("see-through", "removed logo 1 at").doesNotContain("warning");
        assertThat(result.worstError(SHORT_PAN, t -> MARK.box())).isLessThan(4);
        Videos.assertSameOutside(MARK.box().grow(14), result.frames(), SHORT_PAN);
    }

    @Test
    void shouldFollowAFadeAndLeaveTheFramesWithoutTheMarkAlone() {
        IntFunction<Double> opacity = t -> 0.5 * Math.max(0, Math.min(1, Math.min(t - 10, 64 - t) / 8.0));
        Scenes.Restored result = Scenes.remove(
                folder, Scenes.with(PAN, (frame, t) -> MARK.on(frame, opacity.apply(t), WHITE)), "--logo auto");

        assertThat(result.worstError(PAN, t -> MARK.box())).isLessThan(5);
        Videos.assertSame(result.frames().subList(0, 8), PAN.subList(0, 8));
        Videos.assertSame(result.frames().subList(67, 75), PAN.subList(67, 75));
    }

    @Test
    void shouldFindAMarkThatJumpsEvenWhereItStaysOnlyAMoment() {
        IntFunction<Word> mark = t -> t < 4 || t >= 40 ? MARK : MARK.at(20, 170);
        Scenes.Restored result = Scenes.remove(
                folder, Scenes.with(PAN, (frame, t) -> mark.apply(t).on(frame, 0.5, WHITE)), "--logo auto");

        assertThat(result.worstError(PAN, t -> mark.apply(t).box())).isLessThan(4);
    }

    @Test
    void shouldFollowAMarkThatDriftsAndBounces() {
        IntFunction<Word> mark = t -> MARK.at(40 + 2 * t, 190 - Math.abs(3 * t - 120));
        Scenes.Restored result = Scenes.remove(
                folder, Scenes.with(PAN, (frame, t) -> mark.apply(t).on(frame, 0.5, WHITE)), "--logo auto");

        assertThat(result.worstError(PAN, t -> mark.apply(t).box())).isLessThan(5);
    }

    @Test
    void shouldTakeTwoLogosThatFollowEachOtherInOnePlace() {
        Word later = new Word("SKAT 47", 250, 24, 20);
        Scenes.Restored result = Scenes.remove(
                folder, Scenes.with(PAN, (frame, t) -> (t < 38 ? MARK : later).on(frame, 0.5, WHITE)), "--logo auto");

        assertThat(result.said()).contains("removed logo 1 at", "removed logo 2 at");
        assertThat(result.worstError(PAN, t -> MARK.box())).isLessThan(5);
    }

    @Test
    void shouldLearnATiledMarkFromItsTilesBeforeAFixedCamera() {
        Frame tiled = STILL.get(0);
        for (int k = 0; k < 20; k++) {
            tiled = new Word("DEMO", k % 4 * 110 - k / 4 % 2 * 55 + 8, k / 4 * 46 + 8, 18).on(tiled, 0.35, WHITE);
        }
        Scenes.Restored result = Scenes.remove(folder, Collections.nCopies(STILL.size(), tiled), "--logo auto");

        assertThat(Videos.error(tiled, STILL.get(0), 0, FORMAT.bounds())).isGreaterThan(12);
        assertThat(result.worstError(STILL, t -> FORMAT.bounds())).isLessThan(3);
    }

    @Test
    void shouldTakeLettersInACornerBeforeAFixedCamera() {
        Masks masks = Masks.of(folder, Scenes.with(STILL, (frame, t) -> MARK.outlinedOn(frame)), "--logo auto");

        assertThat(MARK.pixels(FORMAT.bounds(), 1.5)
                        .remove(masks.found().get(0))
                        .count())
                .isZero();
        assertThat(masks.found().get(0).extent().shareIn(MARK.box().grow(10))).isEqualTo(1);
    }

    @Test
    void shouldListAsDoubtfulWhatMayBeASignBeforeAFixedCamera() {
        Word sign = new Word("HOTEL", 60, 100, 18);
        List<Frame> frames = Scenes.with(STILL, (frame, t) -> sign.on(frame, 0.55, WHITE));
        Scenes.Restored result = Scenes.remove(folder, frames, "--logo auto");

        assertThat(result.said())
                .containsPattern("left text 1, which may belong to the scene; .* --logo [45]\\d,9\\d,");
        Videos.assertSame(result.frames(), frames);
    }

    @Test
    void shouldTakeOnlyTheLogoFromALooseBoxAndOnlyInItsTime() {
        Word other = new Word("SKAT", 20, 180, 20);
        List<Frame> truth = Scenes.with(SHORT_PAN, (frame, t) -> other.on(frame, 1, WHITE));
        List<Frame> frames = Scenes.with(truth, (frame, t) -> MARK.on(frame, 0.5, WHITE));
        List<Frame> result =
                Scenes.remove(folder, frames, "--logo 210,2,188,80@0-1.6").frames();

        assertThat(Videos.error(result.get(39), truth.get(39), 0, MARK.box())).isLessThan(4);
        Videos.assertSameOutside(MARK.box().grow(12), result, truth);
        Videos.assertSame(result.subList(40, 50), frames.subList(40, 50));
    }

    @Test
    void shouldWarnOfABoxWithNoLogoInIt() {
        Scenes.Restored result = Scenes.remove(folder, SHORT_PAN, "--logo 100,60,120,60");

        assertThat(result.said()).contains("warning: no logo could be told from the scene in 100,60,120,60");
        Videos.assertSame(result.frames(), SHORT_PAN);
    }

    @ParameterizedTest
    @CsvSource({"20, 250, 24", "13.3, 31.5, 150.4", "31, 90.3, 101.7"})
    void shouldFindArtworkAtAnyPlaceScaleAndOpacityBeforeAFixedCamera(double height, double x, double y) {
        Word drawn = new Word(MARK.text(), x, y, height);
        List<Frame> scene = STILL.subList(0, 12);
        Scenes.Restored result = Scenes.remove(
                folder,
                Scenes.with(scene, (frame, t) -> drawn.on(frame, 0.45, WHITE)),
                "--logo",
                new Word(MARK.text(), 0, 0, 60).writeArtwork(folder.resolve("mark.png")));

        assertThat(result.said()).contains("see-through");
        assertThat(result.worstError(scene, t -> drawn.box())).isLessThan(5);
    }

    @Test
    void shouldWarnOfArtworkThatIsNotThere() {
        List<Frame> frames =
                Scenes.with(PAN.subList(0, 12), (frame, t) -> new Word("SKAT 47", 250, 24, 20).on(frame, 1, WHITE));
        Scenes.Restored result = Scenes.remove(folder, frames, "--logo", MARK.writeArtwork(folder.resolve("mark.png")));

        assertThat(result.said()).contains("mark.png was not found");
        Videos.assertSame(result.frames(), frames);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 1", "17, 15, 3", "64, 9, 30", "33, 70, 8"})
    void shouldFindNothingInTinyVideosEvenWithHugeArtwork(int width, int height, int count) {
        List<Frame> frames = new Ground(4).pan(Ground.format(width, height), count, 2, 1);
        Path artwork = new Word("NORD TV NORD TV", 0, 0, 90).writeArtwork(folder.resolve("mark.png"));

        Outcome outcome = Outcome.reweave(
                "find",
                Videos.write(folder.resolve("in.y4m"), frames),
                "--text --logo auto --logo 0,0,50%,50% --logo",
                artwork);

        assertThat(outcome.succeeded().err()).contains("mark.png was not found");
    }

    @Test
    void shouldKeepABlackBarAndThePictureApart() {
        Rect bar = new Rect(0, 0, FORMAT.width(), 34);
        List<Frame> truth = Scenes.with(SHORT_PAN, (frame, t) -> Word.blend(frame, coverOf(bar), 1, Word.BLACK));
        Rect plate = MARK.box().grow(4);
        Scenes.Restored result = Scenes.remove(
                folder,
                Scenes.with(truth, (frame, t) -> MARK.on(Word.blend(frame, coverOf(plate), 1, 80, 200, 110), 1, WHITE)),
                "--logo auto");

        assertThat(result.worstError(truth, t -> bar)).isZero();
        // At first, the plate hides what no frame shows. That is invented, but not from the bar.
        Rect below = Rect.between(plate.x(), bar.bottom(), plate.right(), plate.bottom());
        result.frames().forEach(frame -> assertThat(darkest(frame, below)).isGreaterThan(Word.BLACK[0] + 10));
        assertThat(Videos.error(result.frames().get(35), truth.get(35), 0, below))
                .isLessThan(4);
    }

    private static int darkest(Frame frame, Rect part) {
        return IntStream.range(0, part.area())
                .map(i -> frame.plane(0).get(part.x() + i % part.width(), part.y() + i / part.width()))
                .min()
                .orElseThrow();
    }

    private static FloatPlane coverOf(Rect box) {
        FloatPlane cover = new FloatPlane();
        new Mask(FORMAT.width(), FORMAT.height()).add(box).toFloats(cover);
        return cover;
    }

    @Test
    void shouldTrackABoxAroundANameThatDrifts() {
        IntFunction<Word> name = t -> new Word("NORD TV", 30 + 3.4 * t, 60 + 1.3 * t, 14);
        Masks masks = Masks.of(
                folder,
                Scenes.with(SHORT_PAN, (frame, t) -> name.apply(t).on(frame, 1, WHITE)),
                "--box 24,54,108,28 --track");

        IntStream.range(0, SHORT_PAN.size()).forEach(t -> {
            assertThat(name.apply(t)
                            .pixels(FORMAT.bounds(), 0)
                            .remove(masks.found().get(t))
                            .count())
                    .isZero();
            assertThat(masks.found().get(t).extent().shareIn(name.apply(t).box().grow(10)))
                    .isEqualTo(1);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 24})
    void shouldLearnTheWatermarkOfABatchOfPhotographs(int stepOfSize) throws IOException {
        Path photos = Files.createDirectory(folder.resolve("photos"));
        List<Frame> truth = IntStream.range(0, 8)
                .mapToObj(k -> {
                    Ground ground = new Ground(10 + k);
                    VideoFormat format =
                            Ground.format(360 + k * stepOfSize, 240).withSamples(PixelLayout.GREY, ColourTags.FULL);
                    return Ground.draw(format, (x, y) -> (0.6 + 0.05 * k) * ground.at(x / 3, y / 3));
                })
                .toList();
        IntFunction<Word> mark = k -> MARK.at(truth.get(k).format().width() - 160, 190);
        IntStream.range(0, 8)
                .forEach(k -> Videos.write(
                        photos.resolve(k + ".png"), List.of(mark.apply(k).on(truth.get(k), 0.4, 255))));

        Outcome outcome = Outcome.reweave("inpaint", photos, "--logo auto -o", folder.resolve("clean"))
                .succeeded();

        assertThat(outcome.err()).contains("learnt a logo from the batch").doesNotContain("warning");
        IntStream.range(0, 8)
                .forEach(k -> assertThat(Videos.error(
                                Videos.read(folder.resolve("clean/" + k + ".png"))
                                        .get(0),
                                truth.get(k),
                                0,
                                mark.apply(k).box()))
                        .isLessThan(6));
    }
}
