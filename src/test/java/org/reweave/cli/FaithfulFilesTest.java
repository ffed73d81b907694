package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Outcome.reweave;
import static org.reweave.testing.SystemFfmpeg.CARD;
import static org.reweave.testing.SystemFfmpeg.TONE;
import static org.reweave.testing.SystemFfmpeg.checksum;
import static org.reweave.testing.SystemFfmpeg.make;
import static org.reweave.testing.SystemFfmpeg.probe;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Rect;
import org.reweave.testing.Videos;

class FaithfulFilesTest {
    @TempDir
    Path folder;

    private Path removed(Path input, String name, String options) {
        Path output = folder.resolve(name);
        reweave("remove", input, "--box 40,8,16,12", options, "-o", output).succeeded();
        return output;
    }

    @ParameterizedTest
    @ValueSource(strings = {"yuv420p", "yuv422p10le", "yuv444p", "yuva420p", "gray", "gbrp12le"})
    void shouldKeepTheLayoutAndEverySampleOutsideTheHole(String layout) {
        Path input = make(folder.resolve("in.mkv"), CARD, "-c:v ffv1 -pix_fmt", layout);
        Path output = removed(input, "out.mkv", "--lossless");
        assertThat(probe(output, "v", "stream=pix_fmt")).containsExactly(layout);
        for (String part : List.of("40:64:0:0", "40:64:56:0", "96:8:0:0", "96:44:0:20")) {
            assertThat(checksum(output, "-vf crop=" + part)).isEqualTo(checksum(input, "-vf crop=" + part));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv"})
    void shouldKeepUnevenTimesAndCopyTheSound(String extension) {
        Path input = make(
                folder.resolve("in." + extension),
                CARD,
                TONE,
                "-vf settb=1/1000,setpts=N*N*11 -fps_mode passthrough -enc_time_base:v 1/1000 -c:v libx264 -c:a aac");
        Path output = removed(input, "out." + extension, "");
        assertThat(probe(output, "v", "frame=pts_time")).hasSize(10).isEqualTo(probe(input, "v", "frame=pts_time"));
        assertThat(checksum(output, "-map a -c copy")).isEqualTo(checksum(input, "-map a -c copy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mpg", "ts"})
    void shouldKeepMpeg2WithItsSound(String extension) {
        Path output = removed(
                make(folder.resolve("in." + extension), CARD, TONE, "-r 25 -c:v mpeg2video"), "out." + extension, "");
        assertThat(probe(output, "v", "stream=codec_name")).containsOnly("mpeg2video");
        assertThat(probe(output, "a", "stream=codec_name")).containsOnly("mp2");
    }

    @Test
    void shouldKeepColourTagsAndWidePixels() {
        Path input = make(
                folder.resolve("in.mp4"),
                CARD,
                "-vf setsar=4/3 -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv");
        String tags = "stream=color_space,color_primaries,color_transfer,color_range,sample_aspect_ratio";
        assertThat(probe(removed(input, "out.mp4", ""), "v", tags))
                .contains("bt709", "4:3")
                .isEqualTo(probe(input, "v", tags));
    }

    @Test
    void shouldApplyABoxToThePictureAsAPlayerTurnsIt() {
        Path turned = make(
                folder.resolve("in.mp4"),
                "-i",
                make(folder.resolve("flat.mp4"), CARD),
                "-c copy -metadata:s:v rotate=90");
        Path shown = make(folder.resolve("shown.y4m"), "-i", turned);
        Path result = make(folder.resolve("result.y4m"), "-i", removed(turned, "out.mp4", "--lossless"));
        assertThat(probe(shown, "v", "stream=width")).containsExactly("64");
        Videos.assertSameOutside(new Rect(40, 8, 16, 12), Videos.read(result), Videos.read(shown));
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 180, 270})
    void shouldKeepTheTimesOfATurnedVideo(int degrees) {
        Path flat = make(folder.resolve("flat.mp4"), CARD);
        Path turned = make(folder.resolve("in.mp4"), "-i", flat, "-c copy -metadata:s:v rotate=" + degrees);
        assertThat(probe(removed(turned, "out.mp4", ""), "v", "frame=pts_time"))
                .hasSize(10)
                .isEqualTo(probe(turned, "v", "frame=pts_time"));
    }

    @ParameterizedTest
    @CsvSource({"'', crf=17.0", "--effort high, crf=18.0", "--crf 30, crf=30.0", "--bitrate 300k, bitrate=300"})
    void shouldEncodeAtTheQualityAskedFor(String options, String setting) {
        Path output = removed(make(folder.resolve("in.y4m"), CARD), "out.mp4", options);
        assertThat(output).content(StandardCharsets.ISO_8859_1).contains(setting);
    }

    @ParameterizedTest
    @CsvSource({"hevc, mp4", "vp9, webm", "ffv1, mkv", "prores, mov"})
    void shouldUseTheCodecAskedFor(String codec, String extension) {
        Path output = removed(make(folder.resolve("in.y4m"), CARD), "out." + extension, "--codec " + codec);
        assertThat(probe(output, "v", "stream=codec_name")).containsExactly(codec);
        assertThat(Videos.read(output)).hasSize(10);
    }
}
