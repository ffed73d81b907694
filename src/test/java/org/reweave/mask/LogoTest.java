package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Frame;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

class LogoTest {
    private static final VideoFormat FORMAT = Ground.format(320, 192);
    private static final List<Frame> PAN = new Ground(1).pan(FORMAT, 120, 3.3, 1.1);
    private static final Rect LEFT = new Rect(24, 20, 40, 28);
    private static final Rect RIGHT = new Rect(250, 140, 36, 32);

    @TempDir
    Path folder;

    private static Frame with(Frame frame, Rect logo, float opacity, int... colour) {
        Frame result = Videos.covered(frame, Rect.EMPTY, 0);
        for (int p = 0; p < 3; p++) {
            Plane plane = result.plane(p).view(result.inPlane(p, logo));
            for (int i = 0; i < plane.bounds().area(); i++) {
                plane.setWorking(
                        i % plane.width(),
                        i / plane.width(),
                        (1 - opacity) * plane.getWorking(i % plane.width(), i / plane.width()) + opacity * colour[p]);
            }
        }
        return result;
    }

    @ParameterizedTest
    @CsvSource({"235, 128, 128", "20, 128, 128", "128, 70, 190"})
    void shouldFindAnOpaqueLogoOfAnyColourAndPrintItsBox(int luma, int blue, int red) {
        Masks masks = Masks.of(
                folder,
                PAN.subList(0, 60).stream()
                        .map(frame -> with(frame, LEFT, 1, luma, blue, red))
                        .toList(),
                "--logo auto");
        IntStream.range(0, 60).forEach(t -> masks.assertCovers(t, 11, LEFT));
        assertThat(masks.messages())
                .containsPattern("found an opaque logo at 0:00.00: --box [12]\\d,1\\d,[45]\\d,[34]\\d");
    }

    @ParameterizedTest
    @CsvSource({"0.4, 235, 128, 128", "0.55, 40, 180, 90"})
    void shouldUnblendASeeThroughLogo(float opacity, int luma, int blue, int red) {
        Path input = Videos.write(
                folder.resolve("in.y4m"),
                PAN.stream()
                        .map(frame -> with(frame, LEFT, opacity, luma, blue, red))
                        .toList());
        assertThat(Outcome.reweave("remove", input, "--logo auto -o", folder.resolve("out.y4m"))
                        .succeeded()
                        .err())
                .contains("see-through")
                .doesNotContain("warning");
        List<Frame> result = Videos.read(folder.resolve("out.y4m"));
        Videos.assertSameOutside(LEFT.grow(6), result, PAN);
        IntStream.range(0, 3)
                .forEach(p -> assertThat(Videos.error(result.get(0), PAN.get(0), p, LEFT))
                        .isLessThan(4));
    }

    @Test
    void shouldRemoveALogoOnlyWhereAndWhileItIs() {
        Masks masks = Masks.of(
                folder,
                IntStream.range(0, 120)
                        .mapToObj(
                                t -> with(PAN.get(t), t < 50 ? LEFT : RIGHT, t < 50 || t >= 64 ? 1 : 0, 235, 128, 128))
                        .toList(),
                "--logo auto");
        masks.assertCovers(49, 11, LEFT);
        masks.assertEmpty(50, 64);
        masks.assertCovers(64, 11, RIGHT);
    }

    @Test
    void shouldFindSeveralLogosWithoutLookahead() {
        Masks.of(
                        folder,
                        PAN.subList(0, 60).stream()
                                .map(frame -> with(with(frame, LEFT, 1, 235, 128, 128), RIGHT, 1, 20, 128, 128))
                                .toList(),
                        "--logo auto --preset live")
                .assertCovers(59, 11, LEFT, RIGHT);
    }

    @Test
    void shouldLeaveBlackBarsAlone() {
        Masks masks = Masks.of(
                folder,
                PAN.subList(0, 60).stream()
                        .map(frame -> with(
                                with(frame, new Rect(0, 0, 320, 24), 1, 16, 128, 128),
                                new Rect(0, 0, 30, 192),
                                1,
                                16,
                                128,
                                128))
                        .toList(),
                "--logo auto");
        masks.assertEmpty(0, 60);
        assertThat(masks.messages()).contains("no logo was found", "nothing was removed");
    }

    @Test
    void shouldSuggestABoxBeforeAFixedCamera() {
        Masks masks =
                Masks.of(folder, Collections.nCopies(60, with(PAN.get(0), LEFT, 1, 235, 128, 128)), "--logo auto");
        masks.assertEmpty(0, 60);
        assertThat(masks.messages()).contains("cannot be told from the scene", "--box");
    }
}
