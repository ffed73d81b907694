package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Outcome.reweave;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

class RemoveTest {
    private static final VideoFormat FORMAT = Ground.format(96, 64);
    private static final int FRAMES = 12;
    private static final List<Frame> CLIP = new Ground(1).pan(FORMAT, FRAMES, 3, 0);
    private static final Rect BOX = new Rect(30, 20, 16, 12);

    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void writeInput() {
        input = Videos.write(folder.resolve("in 'a', b:c.y4m"), CLIP);
        output = folder.resolve("out.y4m");
    }

    private static Frame painted(Rect rect) {
        return Videos.covered(new Frame(FORMAT.withSamples(PixelLayout.GREY, ColourTags.FULL)), rect, 255);
    }

    private List<Frame> masksOf(Object... options) {
        Path masks = folder.resolve("found.mkv");
        reweave(Stream.concat(Stream.of("remove", input, "--overwrite --masks-out", masks), Stream.of(options))
                        .toArray())
                .succeeded();
        return Videos.read(masks);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--method criminisi --device cpu", "--method kwok --device cpu", "--method kwok --device opencl"
            })
    void shouldReplaceTheBoxAndNothingElse(String options) {
        if (options.contains("opencl")) {
            Needs.openCl();
        }
        Videos.write(
                input,
                CLIP.stream().map(frame -> Videos.covered(frame, BOX, 255)).toList());
        reweave("remove", input, "--box 30,20,16,12", options, "-o", output).succeeded();
        List<Frame> result = Videos.read(output);
        Videos.assertSameOutside(BOX, result, CLIP);
        // The paint is off by 130, and unrelated ground by 40.
        assertThat(Videos.error(result.get(6), CLIP.get(6), 0, BOX)).isLessThan(2);
    }

    @Test
    void shouldGiveTheSameFramesAtAnyThreadCount() {
        Path other = folder.resolve("other.y4m");
        reweave("remove", input, "--box 30,20,16,12 --threads 1 -o", output).succeeded();
        reweave("remove", input, "--box 30,20,16,12 --threads 5 -o", other).succeeded();
        assertThat(other).hasSameBinaryContentAs(output);
    }

    @Test
    void shouldTakeAMaskFromAPictureAFolderOrAVideo() {
        List<Frame> moving = IntStream.range(0, FRAMES)
                .mapToObj(i -> painted(BOX.shift(3 * i, i)))
                .toList();
        Videos.write(folder.resolve("masks/%d.png"), moving);
        Videos.assertSame(masksOf("--mask", folder.resolve("masks")), moving);
        Videos.assertSame(masksOf("--mask", Videos.write(folder.resolve("masks.mkv"), moving)), moving);
        Videos.assertSame(masksOf("--mask", folder.resolve("masks/1.png")), Collections.nCopies(FRAMES, moving.get(0)));
    }

    @Test
    void shouldRemoveABoxOnlyInItsTime() {
        Frame none = painted(Rect.EMPTY);
        Videos.assertSame(
                masksOf("--box 30,20,16,12@0.04-0.12").subList(0, 5),
                List.of(none, painted(BOX), painted(BOX), none, none));
    }

    @Test
    void shouldInvertAndThenGrow() {
        Videos.assertSame(
                masksOf("--box 0,0,90,64 --invert-mask --grow 4"),
                Collections.nCopies(FRAMES, painted(new Rect(86, 0, 10, 64))));
    }

    @Test
    void shouldPutTheInputLeftOfTheResult() {
        Path pair = folder.resolve("pair.y4m");
        reweave("remove", input, "--box 30,20,16,12 -o", output).succeeded();
        reweave("remove", input, "--box 30,20,16,12 --compare -o", pair).succeeded();
        Plane both = Videos.read(pair).get(1).plane(0);
        Plane half = new Plane(96, 64, 8);
        half.copyFrom(both.view(FORMAT.bounds()));
        assertThat(half.bytes()).isEqualTo(CLIP.get(1).plane(0).bytes());
        half.copyFrom(both.view(FORMAT.bounds().shift(96, 0)));
        assertThat(half.bytes()).isEqualTo(Videos.read(output).get(1).plane(0).bytes());
    }

    @Test
    void shouldReadAndWriteNumberedPictures() {
        List<Frame> frames = new Ground(2).pan(FORMAT.withSamples(PixelLayout.RGB, ColourTags.FULL), 11, 1, 0);
        Path pictures = Videos.write(folder.resolve("in/%d.png"), frames);
        reweave("remove", pictures, "--box 30,20,16,12 -o", folder.resolve("out/%04d.png"))
                .succeeded();
        assertThat(folder.resolve("out/0011.png")).exists();
        Videos.assertSameOutside(BOX, Videos.read(folder.resolve("out")), frames);
    }

    @Test
    void shouldInpaintAPicture() {
        Frame truth = Ground.draw(FORMAT.withSamples(PixelLayout.RGB, ColourTags.FULL), (x, y) -> x % 8 < 4 ? 40 : 200);
        Path picture = Videos.write(folder.resolve("in.png"), List.of(Videos.covered(truth, BOX, 255)));
        reweave("inpaint", picture, "--box 30,20,16,12 -o", folder.resolve("out.png"))
                .succeeded();
        Videos.assertSame(Videos.read(folder.resolve("out.png")), List.of(truth));
    }

    @Test
    void shouldWriteToADeviceAndReportQuietly() {
        Path stats = folder.resolve("stats.json");
        Outcome outcome =
                reweave("remove", input, "--box 30,20,16,12 --quiet -o /dev/null --format yuv4mpegpipe --stats", stats);
        assertThat(outcome.succeeded().err()).isEmpty();
        assertThat(Files.isRegularFile(Path.of("/dev/null"))).isFalse();
        assertThat(stats)
                .content()
                .contains("\"frames\": 12,", "\"drops\": 0,", "\"fill\":", "\"p95\":", "\"device\": \"");
    }
}
