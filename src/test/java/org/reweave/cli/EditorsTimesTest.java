package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Rect;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/** Frame numbers and time codes name the frames that an editor shows for them. */
class EditorsTimesTest {
    private static final String NTSC = "-f lavfi -i testsrc2=size=64x48:rate=30000/1001:duration=";

    @TempDir
    Path folder;

    private void assertExcerpt(Path input, String options, int first, int end) {
        Path output = folder.resolve("out.mkv");
        Outcome.reweave("remove", input, "--box 0,0,4,4 --preset live --lossless --overwrite -o", output, options)
                .succeeded();
        Videos.assertSameOutside(
                new Rect(0, 0, 4, 4), Videos.read(output), Videos.read(input).subList(first, end));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "ts"})
    void shouldCutAtAFrameWhateverTheContainerRoundsAndTheSoundDelays(String extension) {
        Path input = SystemFfmpeg.make(folder.resolve("in." + extension), NTSC + 5, "-f lavfi -i sine=duration=5");

        assertExcerpt(input, "--from 101f --to 00:00:03:17", 101, 107);
        assertExcerpt(input, "--from 148f --to 9000f", 148, Videos.read(input).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"libx264", "mpeg4 -bf 2"})
    void shouldCountFramesInAnAviThatReordersThem(String codec) {
        Path input = SystemFfmpeg.make(folder.resolve("in.avi"), NTSC + 5, "-c:v", codec);

        assertExcerpt(input, "--to 2f", 0, 2);
        assertExcerpt(input, "--from 101f --to 00:00:03:17", 101, 107);
    }

    @Test
    void shouldCountFramesWhereTheRateVaries() {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mkv"), NTSC + 2, "-vf setpts=N*N/300/TB+N/30/TB -vsync passthrough");

        assertExcerpt(input, "--from 40f --to 45f", 40, 45);
    }

    @Test
    void shouldCountFromTheFilesOwnTimecodeAndSkipWhatDropFrameSkips() {
        Path input = SystemFfmpeg.make(folder.resolve("in.mov"), NTSC + 2, "-timecode 01:00:59;00");

        assertExcerpt(input, "--from 01:00:59:28 --to 01:01:00;04", 28, 32);
        assertExcerpt(input, "--from 00:00:01:00 --to 00:00:01:03", 30, 33);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3f-7f", "00:00:00,300 --> 00:00:00,700", "00:00:00:03 --> 7 frames", "3f → 0.7"})
    void shouldLimitABoxToASpan(String span) {
        Path input = SystemFfmpeg.make(folder.resolve("in.mkv"), SystemFfmpeg.CARD);
        Path masks = folder.resolve("masks.mkv");

        Outcome.reweave("remove", input, Path.of("--box=8,8,16,16@" + span), "--masks-out", masks)
                .succeeded();

        assertThat(Videos.read(masks))
                .extracting(frame -> frame.plane(0).get(10, 10))
                .containsExactly(0, 0, 0, 255, 255, 255, 255, 0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--from 00:00:00:10 | 10 frames a second",
                "--from 5f --to 0.2 | later than --from",
                "--from 10f | beyond the video's last frame",
                "--box 1,1,4,4@5f-0.2 | must end after it starts",
                "--timeout 100f | counts frames"
            })
    void shouldRefuseWhatNamesNoFrame(String options, String cause) {
        Path input = SystemFfmpeg.make(folder.resolve("in.mkv"), SystemFfmpeg.CARD);

        Outcome.reweave("remove", input, "--box 8,8,16,16", options, "-o", folder.resolve("out.mkv"))
                .refused(cause);
    }
}
