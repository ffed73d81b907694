package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Videos;

class TrackTest {
    private static final VideoFormat FORMAT = Ground.format(320, 192);
    private static final Ground GROUND = new Ground(1);
    private static final Ground SKIN = new Ground(2);

    @TempDir
    Path folder;

    /** A textured thing of a colour of its own, on a copy of a frame. */
    private static Frame with(Frame frame, Rect thing, int blueness) {
        Frame result = Videos.covered(frame, thing, blueness);
        Rect part = thing.intersect(FORMAT.bounds());
        IntStream.range(0, part.area()).forEach(i -> {
            int x = part.x() + i % part.width();
            int y = part.y() + i / part.width();
            result.plane(0)
                    .setWorking(
                            x,
                            y,
                            SKIN.at(20.0 * (x - thing.x()) / thing.width(), 20.0 * (y - thing.y()) / thing.height()));
        });
        return result;
    }

    private static List<Frame> clip(int frames, IntFunction<Rect> place) {
        return IntStream.range(0, frames)
                .mapToObj(t -> with(GROUND.view(FORMAT, -t, 0), place.apply(t), 175))
                .toList();
    }

    @Test
    void shouldDrawABoxInAndFollowItsObjectAsItGrows() {
        IntFunction<Rect> place = t -> new Rect(40 + 4 * t, 60 + t, 40 + t / 2 * 2, 40 + t / 4 * 2);
        Masks masks = Masks.of(folder, clip(30, place), "--box 24,44,72,72 --track");
        IntStream.range(0, 30).forEach(t -> masks.assertCovers(t, 12, place.apply(t)));
    }

    @Test
    void shouldFollowTheObjectsOfAMaskApart() {
        IntFunction<Rect> left = t -> new Rect(30 + 4 * t, 20, 40, 40);
        IntFunction<Rect> right = t -> new Rect(240 - 6 * t, 120, 36, 44);
        List<Frame> one = clip(25, left);
        List<Frame> both = IntStream.range(0, 25)
                .mapToObj(t -> with(one.get(t), right.apply(t), 80))
                .toList();
        Frame marks = Videos.covered(
                Videos.covered(new Frame(FORMAT.withSamples(PixelLayout.GREY, ColourTags.FULL)), left.apply(0), 255),
                right.apply(0),
                255);
        Masks masks =
                Masks.of(folder, both, "--track --mask", Videos.write(folder.resolve("marks.png"), List.of(marks)));
        IntStream.range(0, 25).forEach(t -> masks.assertCovers(t, 12, left.apply(t), right.apply(t)));
        assertThat(masks.messages()).isEmpty();
    }

    @Test
    void shouldKeepAnObjectThatPassesBehindAPost() {
        IntFunction<Rect> place = t -> new Rect(60 + 4 * t, 70, 56, 48);
        List<Frame> frames = clip(36, place).stream()
                .map(frame -> Videos.covered(frame, new Rect(150, 0, 12, 192), 100))
                .toList();
        Masks.of(folder, frames, "--box 56,66,64,56 --track").assertCovers(35, 14, place.apply(35));
    }

    @Test
    void shouldSayWhenAnObjectLeavesAndPickItUpAgain() {
        IntFunction<Rect> place = t -> new Rect(250 + 8 * Math.min(t, 30 - t), 70, 44, 44);
        Masks masks = Masks.of(folder, clip(34, place), "--box 246,66,52,52 --track");
        masks.assertEmpty(11, 20);
        masks.assertCovers(33, 12, place.apply(33));
        assertThat(masks.messages()).containsSubsequence("lost the object marked at 246,66 at 0:00.3", "again at 0:0");
    }

    @Test
    void shouldKeepUpWithAnObjectThatTriplesInASecond() {
        IntFunction<Rect> place = t -> Rect.around(100 + 3 * t, 96, (int) Math.round(20 * Math.pow(1.045, t)));

        Masks masks = Masks.of(folder, clip(25, place), "--box 76,72,49,49 --track");

        IntStream.range(0, 25)
                .forEach(t -> assertThat(masks.cover(t, place.apply(t))).isGreaterThan(0.95));
        assertThat(masks.found().get(24).count())
                .isLessThan(place.apply(24).grow(8).area());
    }

    @Test
    void shouldWarnWhenALookalikeCrossesItsObject() {
        List<Frame> one = clip(40, t -> new Rect(40 + 4 * t, 70, 40, 44));
        List<Frame> both = IntStream.range(0, 40)
                .mapToObj(t -> with(one.get(t), new Rect(240 - 4 * t, 84, 40, 44), 175))
                .toList();

        Masks masks = Masks.of(folder, both, "--box 36,66,48,52 --track");

        assertThat(masks.messages())
                .containsOnlyOnce("may have slid")
                .containsPattern("else at 0:0(0\\.[6-9]|1\\.[0-3])");
    }

    @Test
    void shouldStopAtACut() {
        List<Frame> frames = Stream.concat(
                        clip(8, t -> new Rect(100, 70, 44, 44)).stream(), new Ground(5).pan(FORMAT, 8, 1, 0).stream())
                .toList();
        Masks masks = Masks.of(folder, frames, "--box 96,66,52,52 --track");
        masks.assertEmpty(8, 16);
        assertThat(masks.messages()).contains("lost", "0:00.32");
    }
}
