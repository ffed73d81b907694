package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/** A box that lies half on a bar gives black in the bar, and picture in the picture. */
class BlackBarsTest {
    private static final Rect BOX = new Rect(150, 20, 48, 40);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "remove, mkv, yuv420p, 12, 40",
        "remove, mkv, yuv420p, 1, 40",
        "inpaint, png, rgb24, 1, 40",
        "inpaint, png, rgba, 1, 39",
        "inpaint, png, gray, 1, 43"
    })
    void shouldKeepTheBarAndThePictureApart(String command, String extension, String pixels, int frames, int bar) {
        String scene = "-f lavfi -i color=0xA0B090:320x160,format=rgb24,noise=alls=6:allf=u,pad=320:240:0:" + bar;
        String logo = ",drawbox=154:24:40:32:white:fill";
        String options = "-frames:v " + frames + " -pix_fmt " + pixels + (extension.equals("mkv") ? " -c:v ffv1" : "");
        Path truth = SystemFfmpeg.make(folder.resolve("truth." + extension), scene, options);
        Path input = SystemFfmpeg.make(folder.resolve("in." + extension), scene + logo, options);
        Path output = folder.resolve("out." + extension);

        Outcome.reweave(command, input, "--box 150,20,48,40 --lossless -o", output)
                .succeeded();

        Videos.assertSameOutside(BOX, Videos.read(output), Videos.read(input));
        Frame result = Videos.read(output).get(frames - 1);
        Frame expected = Videos.read(truth).get(frames - 1);
        for (int plane = 0; plane < result.planeCount(); plane++) {
            assertThat(Videos.error(result, expected, plane, Rect.between(150, 20, 198, bar)))
                    .as("the bar")
                    .isLessThan(0.5);
            assertThat(Videos.error(result, expected, plane, new Rect(150, bar, 48, 4)))
                    .as("beside it")
                    .isLessThan(5);
        }
    }
}
