package org.reweave.media.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

/** What users ask of encoders, from the command line to the file. */
class EncoderOptionsTest {
    private static final Rect HOLE = new Rect(8, 8, 8, 8);
    private static final List<Frame> FRAMES = new Ground(1).pan(Ground.format(96, 64), 6, 2, 0);

    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void writeInput() {
        input = Videos.write(folder.resolve("in.y4m"), FRAMES);
        output = folder.resolve("out.mkv");
    }

    private Outcome remove(Object... options) {
        return Outcome.reweave(
                "remove --box 8,8,8,8 --quiet --overwrite",
                input,
                "-o",
                output,
                String.join(" ", Outcome.words(options)));
    }

    /** x264 writes its settings into the stream. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --encoder-option preset=ultrafast | cabac=0 | crf=18.0
            --crf 20 --encoder-option crf=31 | rc=crf | crf=31.0
            --encoder-option b=300k | rc=abr | bitrate=300
            --encoder-option qp=27 | rc=cqp | qp=27
            --encoder-option g=5 --encoder-option g=7 | keyint=7 | crf=18.0
            --encoder-option x264-params=ref=5 --encoder-option x264-params=bframes=1 | ref=5 | bframes=1
            """)
    void shouldPutTheUsersOptionsOverItsOwn(String options, String one, String other) throws IOException {
        remove(options).succeeded();
        assertThat(Files.readString(output, ISO_8859_1)).contains(" " + one + " ", " " + other + " ");
    }

    @Test
    void shouldStayLosslessWhenTheUserAddsToTheListThatSaysSo() {
        remove("--codec hevc --lossless --encoder-option x265-params=bframes=0").succeeded();
        Videos.assertSameOutside(HOLE, Videos.read(output), FRAMES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --encoder-option speling=1 | libx264 encoder cannot be used: it has no option 'speling'
            --encoder-option cpu-used=4 | libx264 encoder cannot be used: it has no option 'cpu-used'
            --encoder-option video_size=4000x4000 | no option 'video_size'
            --encoder-option ar=8000 | no option 'ar'
            --encoder-option crf=high | 'crf' cannot be 'high'
            --encoder-option preset=9 --encoder-option tune=no --encoder-option g=5 | --encoder-option tune: the libx264
            --codec vp9 --encoder-option cpu-used=99 | 'cpu-used' cannot be '99'
            --encoder-option preset | takes KEY=VALUE
            --encoder-option =1 | needs a name
            --encoder-device 1 | --encoder-device is for a VAAPI
            """)
    void shouldRefuseABadOptionAndTakeNoOtherCodec(String options, String message) {
        remove(options).refused(message);
        assertThat(output).doesNotExist();
    }

    @Test
    void shouldLeaveTheMasksAlone() {
        Path masks = folder.resolve("masks.mkv");
        remove("--encoder-option preset=ultrafast --masks-out", masks).succeeded();
        assertThat(Videos.read(masks)).hasSameSizeAs(FRAMES);
    }

    @Test
    void shouldHoldOpenH264ToAQuality() {
        Rect clear = new Rect(32, 0, 64, 64);
        remove("--codec libopenh264").succeeded();
        assertThat(Videos.error(Videos.read(output).get(5), FRAMES.get(5), 0, clear))
                .isLessThan(2.5);
        remove("--codec libopenh264 --crf 45").succeeded();
        assertThat(Videos.error(Videos.read(output).get(5), FRAMES.get(5), 0, clear))
                .isGreaterThan(5);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void shouldNameAHardwareDeviceThatDoesNotOpen() {
        Path absent = folder.resolve("renderD128");
        remove("--codec h264_vaapi --encoder-device", absent).refused("the vaapi device " + absent + " does not open");
        remove("--codec h264_vaapi --encoder-option speling=1 --encoder-device", absent)
                .refused("no option 'speling'");
    }
}
