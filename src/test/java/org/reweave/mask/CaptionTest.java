package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;

class CaptionTest {
    private static final VideoFormat FORMAT = Ground.format(480, 270);
    private static final Ground GROUND = new Ground(1);
    private static final int[] WHITE = {235, 128, 128};

    @TempDir
    Path folder;

    /** A line in a made-up script: each letter is some of the strokes of a small grid. */
    private static Mask line(long seed, int top) {
        Random random = new Random(seed);
        Mask letters = new Mask(480, 270);
        for (int letter = 0; letter < 16; letter++) {
            int left = 110 + 15 * letter + 9 * (letter / 5);
            letters.add(new Rect(left, top, 2, 14))
                    .add(new Rect(left, top + 6 * random.nextInt(3), 10, 2))
                    .add(new Rect(left + 8, top + 6 * random.nextInt(2), 2, 8));
        }
        return letters;
    }

    private static Frame paint(Frame frame, Mask pixels, float opacity, int... colour) {
        Picture picture = new Picture(FORMAT.layout(), FORMAT.colour()).read(frame, FORMAT.bounds());
        for (int c = 0; c < 3; c++) {
            float[] values = picture.channels()[c].data();
            for (int i = 0; i < pixels.size(); i++) {
                values[i] += pixels.data()[i] * opacity * (colour[c] - values[i]);
            }
        }
        picture.write(frame, FORMAT.bounds(), pixels);
        return frame;
    }

    private static Frame scene(int t) {
        return Ground.draw(FORMAT, (x, y) -> 0.8 * GROUND.at((x + 3 * t) / 3, y / 3));
    }

    private static void assertCovers(Mask found, Mask text) {
        assertThat(new Mask().copyFrom(found).retain(text).count()).isEqualTo(text.count());
        assertThat(Morphology.grow(text, 6).invert().retain(found).count()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "outlined", "shadowed", "yellow"})
    void shouldMaskTheLettersOfTwoLinesThatNeverChange(String style) {
        Mask letters = line(1, 208).add(line(2, 236));
        Mask edge = style.equals("outlined") ? Morphology.grow(letters, 2) : new Mask(480, 270);
        if (style.equals("shadowed")) {
            letters.forEachRun((y, from, to) -> edge.add(new Rect(from + 2, y + 2, to - from, 1)));
        }
        int[] colour = style.equals("yellow") ? new int[] {210, 16, 146} : WHITE;
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 8)
                        .mapToObj(t -> paint(paint(scene(t), edge, 1, 16, 128, 128), letters, 1, colour))
                        .toList(),
                "--captions");
        masks.found().forEach(found -> assertCovers(found, edge.add(letters)));
    }

    @Test
    void shouldCoverAFadeFromItsFirstFrameToItsLast() {
        Mask letters = line(1, 230);
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 30)
                        .mapToObj(t ->
                                paint(scene(t), letters, Math.max(0, Math.min(1, Math.min(t - 3, 26 - t) / 8f)), WHITE))
                        .toList(),
                "--captions");
        masks.assertEmpty(0, 4);
        masks.found().subList(4, 26).forEach(found -> assertCovers(found, letters));
        masks.assertEmpty(26, 30);
    }

    @Test
    void shouldChangeWithTheTextWithoutLookahead() {
        IntFunction<Mask> text = t -> t < 3 ? line(1, 230) : line(2, 205);
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 6)
                        .mapToObj(t -> paint(scene(t), text.apply(t), 1, WHITE))
                        .toList(),
                "--captions --preset live");
        IntStream.range(0, 6).forEach(t -> assertCovers(masks.found().get(t), text.apply(t)));
    }

    @Test
    void shouldLookOnlyInTheCaptionArea() {
        List<Frame> frames = IntStream.range(0, 4)
                .mapToObj(t -> paint(scene(t), line(1, 30), 1, WHITE))
                .toList();
        Masks below = Masks.of(folder, frames, "--captions");
        below.assertEmpty(0, 4);
        assertThat(below.messages()).contains("no captions were found", "--caption-area");
        assertCovers(
                Masks.of(folder, frames, "--caption-area 0,0,100%,30%").found().get(0), line(1, 30));
    }
}
