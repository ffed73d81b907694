package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.reweave.testing.Outcome.reweave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

class MistakesTest {
    @TempDir
    Path folder;

    private Path input;
    private Path output;
    private byte[] original;

    @BeforeEach
    void writeFiles() throws IOException {
        input = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Ground.format(64, 48), 4, 1, 0));
        original = Files.readAllBytes(input);
        output = Files.writeString(folder.resolve("out.mkv"), "precious");
    }

    @AfterEach
    void checkThatNothingWasHarmed() {
        assertThat(input).hasBinaryContent(original);
        assertThat(output).hasContent("precious");
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--box 70,0,10,10 | outside the 64x48 picture",
                "--box 1,2,3 | is not a box",
                "--quiet | say what to remove",
                "--box 0,0,64,48 | covers the whole picture",
                "--box 1,1,5,5 --codec nonesuch | no video encoder called 'nonesuch'",
                "--box 1,1,5,5 --format nonesuch | no format called 'nonesuch'",
                "--box 1,1,5,5 --crf 20 --lossless | only one of",
                "--box 1,1,5,5 --method guess | criminisi",
                "--box 1,1,5,5 --device opencl:99 | device",
                "--box 1,1,5,5 --threads 0 | from 1 to",
                "--box 1,1,5,5 --lookahead -1 | from 0 to",
                "--box 1,1,5,5 --preset fast | live, balanced, best",
                "--track --captions | needs something to follow",
                "--logo always | auto",
                "@nowhere | argument file nowhere",
                "--mask nowhere.png | nowhere.png: no such file"
            })
    void shouldNameAWrongOption(String options, String cause) {
        reweave("remove", input, options, "--overwrite -o", output).refused(cause);
    }

    @Test
    void shouldKeepAnExistingOutput() {
        reweave("remove", input, "--box 1,1,5,5 -o", output).refused("already exists", "--overwrite");
    }

    @Test
    void shouldNeverReplaceAnInputUnderAnyName() throws IOException {
        for (Path name : List.of(
                input,
                Files.createSymbolicLink(folder.resolve("soft.y4m"), input),
                Files.createLink(folder.resolve("hard.y4m"), input))) {
            reweave("remove", input, "--box 1,1,5,5 --overwrite -o", name).refused("is an input");
        }
    }

    @Test
    void shouldNameAnUnusableInput() throws IOException {
        Map.of(
                        folder.resolve("missing.mp4"),
                        "no such file",
                        Files.writeString(folder.resolve("empty.mp4"), ""),
                        "is empty",
                        Files.writeString(folder.resolve("text.mp4"), "not a video"),
                        "not a video")
                .forEach((file, cause) -> reweave("remove", file, "--box 1,1,5,5 --overwrite -o", output)
                        .refused(file.toString(), cause));
    }

    @Test
    void shouldKeepTheOldOutputWhenARunFailsHalfway() throws IOException {
        Frame blank = new Frame(Ground.format(64, 48).withSamples(PixelLayout.GREY, ColourTags.FULL));
        Path masks = Videos.write(folder.resolve("masks/%d.png"), List.of(blank, blank, blank))
                .getParent();
        Files.writeString(masks.resolve("4.png"), "no picture");
        reweave("remove", input, "--mask", masks, "--overwrite -o", output).refused("4.png");
    }

    @Test
    void shouldFailWithStatusOneOnAFullDisk() {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        Outcome outcome = reweave("remove", input, "--box 1,1,5,5 --format yuv4mpegpipe -o /dev/full");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("no space left").hasLineCount(1);
    }
}
