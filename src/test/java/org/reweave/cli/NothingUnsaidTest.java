package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Box;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;

/** Calls that do something other than what the user is likely to expect say so. */
class NothingUnsaidTest {
    @TempDir
    Path folder;

    private Path input() {
        return SystemFfmpeg.make(folder.resolve("in.mkv"), SystemFfmpeg.CARD, SystemFfmpeg.TONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--box", "--logo", "--caption-area"})
    void shouldShowABoxOfSharesInPerCent(String option) {
        assertThat(Outcome.reweave("remove", input(), option, "0.1,0,0.305,1 -o", folder.resolve("out.mkv"))
                        .succeeded()
                        .err())
                .contains("warning: the box 0.1,0,0.305,1 is in pixels", "write 10%,0%,30.5%,100%");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0,1,1", "0.5%,0.5%,1%,1%", "0.5,0.5,8,8"})
    void shouldTakeOtherSmallBoxesAsMeant(String box) {
        assertThat(Outcome.reweave("remove", input(), "--box", box, "-o", folder.resolve("out.mkv"))
                        .succeeded()
                        .err())
                .doesNotContain("is in pixels");
    }

    @Test
    void shouldSayThatSoundIsNotSent() {
        assertThat(Outcome.reweave("send", input(), "--seed 1 -o", folder.resolve("out.rws"))
                        .succeeded()
                        .err())
                .containsPattern("warning: track 1 \\(\\w+ audio\\) is not sent");
    }

    @Test
    void shouldOfferOnlyOptionsThatApplyAndStillReadTheOthers() {
        Path picture = SystemFfmpeg.make(folder.resolve("in.png"), SystemFfmpeg.CARD, "-frames:v 1");

        assertThat(Outcome.reweave("inpaint --help").out())
                .contains("--box", "--method")
                .doesNotContain("--show ", "--segment", "--crf", "--from", "--camera", "--track");
        assertThat(Outcome.reweave("receive --help").out())
                .contains("--segment", "--from")
                .doesNotContain("--camera");
        assertThat(Outcome.reweave("remove --help").out()).contains("--show ", "--segment", "--from", "--camera");
        Outcome.reweave("inpaint", picture, "--box 8,8,8,8 --lookahead 3 --timeout 5 -o", folder.resolve("out.png"))
                .succeeded();
        Outcome.reweave("inpaint", picture, "--box 8,8,8,8 --segment 5 -o", folder.resolve("other.png"))
                .refused("--segment");
    }

    @Test
    void shouldNameASettingAsItsCallerWouldTypeIt() {
        Path input = input();
        Path taken = SystemFfmpeg.make(folder.resolve("--box.mkv"), SystemFfmpeg.CARD);
        Restoration job = Reweave.remove(input).box(Box.of(8, 8, 16, 16)).output(taken);

        assertThatThrownBy(job::run).hasMessage(taken + " already exists; add overwrite() to replace it");
        assertThatThrownBy(() -> job.from("2").to("1")).hasMessage("to() must be later than from()");
        Outcome.reweave("remove", input, "--box 8,8,16,16 -o", taken).refused("add --overwrite to replace it");
        Outcome.reweave("remove", input, "--box 8,8,16,16 --from 2 --to 1").refused("--to must be later than --from");
    }

    @Test
    void shouldHideThePasswordOfAUrlThatStandsForAFile() {
        for (String call : List.of("inpaint URL --box 1,1,4,4", "remove in.mp4 --mask URL")) {
            Outcome outcome = Outcome.reweave(
                    call.replace("URL", "http://me:hunter2@127.0.0.1:9/a.png?token=sesame"), "-o out.png");
            outcome.refused("is a URL, where a file is needed");
            assertThat(outcome.err()).doesNotContain("hunter2", "sesame");
        }
    }

    @Test
    void shouldNotReplaceAPresetOrAnArgumentFile() throws IOException {
        Path preset = Files.writeString(folder.resolve("my.properties"), "grow = 1");
        Path arguments = Files.writeString(folder.resolve("arguments"), "--box 8,8,16,16 --overwrite");
        Path input = input();

        for (Path read : List.of(preset, arguments)) {
            Outcome.reweave(
                            "remove",
                            input,
                            Path.of("@" + arguments),
                            "--preset",
                            preset,
                            "-o",
                            folder.resolve("out.mkv"),
                            "--stats",
                            read)
                    .refused("is an input");
        }
        assertThat(preset).hasContent("grow = 1");
    }
}
