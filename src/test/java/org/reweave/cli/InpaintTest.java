package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class InpaintTest {
    private static final String CARD =
            "-f lavfi -i testsrc2=size=96x64,format=rgba,geq=r=X*2:g=Y*3:b=p(X\\,Y):a=255-X -frames:v 1";
    private static final Rect HOLE = new Rect(40, 20, 12, 10);
    private static final String BOX = "--box 40,20,12,10 --quiet";

    @TempDir
    Path folder;

    private Path picture(String name, String options) {
        return SystemFfmpeg.make(folder.resolve(name), CARD, options);
    }

    @ParameterizedTest
    @CsvSource({
        "png, gray",
        "png, gray16be",
        "png, ya8",
        "png, ya16be",
        "png, rgb24",
        "png, rgba",
        "png, rgb48be",
        "png, rgba64be",
        "tiff, gray",
        "tiff, gray16le",
        "tiff, rgb24",
        "tiff, rgba64le",
        "bmp, bgr24",
        "bmp, bgra",
        "webp, bgra -lossless 1"
    })
    void shouldKeepEverySampleOutsideTheHole(String extension, String pixels) {
        Path input = picture("in." + extension, "-pix_fmt " + pixels);
        Path output = folder.resolve("out." + extension);

        Outcome outcome = Outcome.reweave("inpaint", input, BOX, "-o", output).succeeded();

        assertThat(outcome.err()).isEmpty();
        assertThat(SystemFfmpeg.probe(output, "v", "stream=pix_fmt"))
                .isEqualTo(SystemFfmpeg.probe(input, "v", "stream=pix_fmt"));
        String above = "-vf crop=96:20:0:0";
        assertThat(SystemFfmpeg.checksum(output, above)).isEqualTo(SystemFfmpeg.checksum(input, above));
        Videos.assertSameOutside(HOLE, Videos.read(output), Videos.read(input));
    }

    @Test
    void shouldKeepAPalettesColoursWithoutAddingAlpha() {
        Path input = SystemFfmpeg.make(folder.resolve("in.bmp"), SystemFfmpeg.CARD, "-frames:v 1 -pix_fmt pal8");
        Path output = folder.resolve("out.png");

        Outcome.reweave("inpaint", input, BOX, "-o", output).succeeded();

        String above = "-vf format=rgb24,crop=96:20:0:0";
        assertThat(SystemFfmpeg.probe(output, "v", "stream=pix_fmt")).containsExactly("rgb24");
        assertThat(SystemFfmpeg.checksum(output, above)).isEqualTo(SystemFfmpeg.checksum(input, above));
    }

    @Test
    void shouldSayWhenDepthOrAlphaIsLost() {
        Outcome outcome = Outcome.reweave(
                "inpaint", picture("in.png", "-pix_fmt rgba64be"), BOX, "-o", folder.resolve("out.jpg"));

        assertThat(outcome.succeeded().err()).contains("warning", "gbrap16le");
    }

    @Test
    void shouldShareAMaskAmongPicturesAndGoOnAfterABadOne() throws IOException {
        Path first = picture("a.png", "");
        Path bad = Files.writeString(folder.resolve("b.png"), "no picture");
        Path last = picture("c.jpg", "");
        Path out = folder.resolve("clean");

        Outcome outcome = Outcome.reweave("inpaint", first, bad, last, BOX, "-o", out);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("b.png", "2 done, 0 already there, 1 failed");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.png", "c.jpg");
        assertThat(Outcome.reweave("inpaint", first, last, BOX, "-o", out)
                        .succeeded()
                        .err())
                .contains("2 already there");
        Outcome.reweave("inpaint", first, last, BOX, "--overwrite -o", folder).refused("is an input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "kwok", "koochari", "dahmen", "pradhan", "patchmatch"})
    void shouldGiveTheSamePictureAtAnyThreadCount(String method) {
        Path input = Videos.write(folder.resolve("in.png"), List.of(new Ground(2).view(Ground.format(200, 150), 0, 0)));
        List<List<Frame>> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            Path output = folder.resolve(threads + ".png");
            Outcome.reweave("inpaint", input, "--box 70,50,60,50 --method", method, "--threads", threads, "-o", output)
                    .succeeded();
            results.add(Videos.read(output));
        }

        Videos.assertSame(results.get(0), results.get(1));
    }

    @ParameterizedTest
    @CsvSource({"inpaint, png, 1", "remove, y4m, 3"})
    void shouldCopyFromTheSourceMaskAlone(String command, String extension, int frames) {
        VideoFormat grey = VideoFormat.of(400, 64, PixelLayout.GREY, ColourTags.FULL, Timing.PICTURES);
        Frame frame = Ground.draw(grey, (x, y) -> x > 360 ? 200 : 50);
        Path input = Videos.write(folder.resolve("in." + extension), Collections.nCopies(frames, frame));
        Path source =
                Videos.write(folder.resolve("source.png"), List.of(Ground.draw(grey, (x, y) -> x > 360 ? 255 : 0)));
        Path output = folder.resolve("out." + extension);

        Outcome.reweave(command, input, "--box 10,10,40,40 --method criminisi --patch 5 --source", source, "-o", output)
                .succeeded();

        // Video fades half of an invention's broad shapes, and matches it to the rim.
        assertThat(Videos.read(output).get(0).plane(0).get(30, 30)).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({
        "--patch 8, must be odd",
        "--patch 1, from 3 to 31",
        "--method kwok --norm max, cannot use",
        "--method patchmatch --priority anupam, no priority"
    })
    void shouldRefuseChoicesThatCannotBeServed(String options, String cause) {
        Outcome.reweave("inpaint", picture("in.png", ""), BOX, options, "-o", folder.resolve("out.png"))
                .refused(cause);
    }
}
