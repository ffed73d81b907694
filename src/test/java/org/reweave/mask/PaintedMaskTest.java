package org.reweave.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class PaintedMaskTest {
    private static final VideoFormat FORMAT = Ground.format(96, 64);
    private static final Rect PAINTED = new Rect(32, 16, 32, 16);

    @TempDir
    Path folder;

    private Path mask(String name, String ground, String paint, String options) {
        return SystemFfmpeg.make(
                folder.resolve(name),
                "-f lavfi -i color=%s:96x64,format=rgba[a];color=%s:32x16,format=rgba[b];[a][b]overlay=32:16:format=rgb"
                        .formatted(ground, paint),
                options);
    }

    @ParameterizedTest
    @CsvSource({
        "m.png, black, white, -pix_fmt monob", "m.png, black, white, -pix_fmt gray16be",
                "m.bmp, black, red, -pix_fmt pal8",
        "m.JPG, black, white, -q:v 8", "m.jpg, black, 0x800000, -pix_fmt yuvj444p -q:v 3",
                "m.png, black, 0x010101, -pix_fmt gray",
        "m.png, black, 0x000040, -pix_fmt rgb24", "m.png, black@0, black, -pix_fmt rgba",
                "m.png, white@0, red@0.3, -pix_fmt rgba",
        "m.png, black, white, -s 192x128 -pix_fmt rgb24", "m.png, black, white, -s 48x32 -pix_fmt gray"
    })
    void shouldGiveTheSameHoleHoweverItWasSaved(String name, String ground, String paint, String options) {
        Masks masks = Masks.of(
                folder,
                new Ground(1).pan(FORMAT, 1, 0, 0),
                "--mask",
                mask(name, ground, paint, "-frames:v 1 " + options));

        assertThat(masks.found().get(0).extent()).isEqualTo(PAINTED);
        assertThat(masks.cover(0, PAINTED)).isEqualTo(1);
    }

    @Test
    void shouldNameInvertMaskForAMaskThatCoversMost() {
        Masks masks = Masks.of(
                folder, new Ground(1).pan(FORMAT, 1, 0, 0), "--mask", mask("m.png", "white", "black", "-frames:v 1"));

        assertThat(masks.messages()).contains("91%", "--invert-mask");
    }

    @Test
    void shouldGiveBothFiguresForAnotherShapeOrLength() {
        Path input = Videos.write(folder.resolve("video.y4m"), new Ground(1).pan(FORMAT, 9, 0, 0));
        Function<Path, Outcome> remove = mask ->
                Outcome.reweave("remove", input, "--mask", mask, "--overwrite --quiet -o", folder.resolve("out.y4m"));

        remove.apply(mask("square.png", "black", "white", "-frames:v 1 -s 64x64"))
                .refused("64x64", "96x64");
        remove.apply(mask("short.mkv", "black", "white", "-frames:v 4")).refused("4 frames", "has 9");
        assertThat(remove.apply(mask("long.mkv", "black", "white", "-frames:v 12"))
                        .succeeded()
                        .err())
                .contains("12 frames", "video 9");
    }

    @Test
    void shouldKeepAMaskVideoInStepWithAnExcerpt() {
        VideoFormat grey = FORMAT.withSamples(PixelLayout.GREY, ColourTags.FULL);
        Path moving = Videos.write(
                folder.resolve("m.y4m"),
                IntStream.range(0, 9)
                        .mapToObj(t -> Videos.covered(new Frame(grey), PAINTED.shift(t, 0), 255))
                        .toList());

        Masks masks = Masks.of(folder, new Ground(1).pan(FORMAT, 9, 0, 0), "--mask", moving, "--from 0.2");

        assertThat(masks.found().stream().map(found -> found.extent().x() - PAINTED.x()))
                .containsExactly(5, 6, 7, 8);
    }
}
