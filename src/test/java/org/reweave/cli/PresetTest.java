package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Outcome.reweave;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Removal;
import org.reweave.testing.Videos;

class PresetTest {
    @TempDir
    Path folder;

    private List<Frame> filled(String options) {
        return Removal.of(folder, new Ground(1).pan(Ground.format(96, 64), 6, 3, 0), new Rect(40, 24, 12, 12))
                .run(options);
    }

    private Path preset(String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve("mine.properties"), text, charset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void shouldReadAFileAsAnEditorSavesIt(String charset) throws IOException {
        Videos.assertSame(
                filled("--preset " + preset("\uFEFFlookahead = 0 \r\n# a note\r\n", Charset.forName(charset))),
                filled("--lookahead 0"));
    }

    @Test
    void shouldLetAnOptionBeatAPreset() throws IOException {
        List<Frame> ahead = filled("");
        assertThat(filled("--preset LIVE").get(0).plane(0).bytes())
                .isNotEqualTo(ahead.get(0).plane(0).bytes());
        Videos.assertSame(filled("--lookahead 24 --preset live"), ahead);
        Videos.assertSame(
                filled("--lookahead 24 --lossless --preset " + preset("lookahead=0\ncrf=30", StandardCharsets.UTF_8)),
                ahead);
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "balanced", "best"})
    void shouldTakeEachBundledPresetAsAFileToo(String name) {
        Videos.assertSame(filled("--preset config/" + name + ".properties"), filled("--preset " + name));
    }

    @Test
    void shouldReadTheStoredSample() {
        Videos.assertSame(
                filled("--preset src/test/resources/formats/preset.properties"),
                filled("--lookahead 2 --method criminisi --grow 1"));
    }

    @ParameterizedTest
    @CsvSource({
        "lookahaed = 3, unknown key 'lookahaed'",
        "overwrite = true, unknown key 'overwrite'",
        "lookahead = far, --lookahead"
    })
    void shouldNameWhatIsWrongInAFile(String line, String cause) throws IOException {
        reweave("remove in.mp4 --box 1,1,5,5 -o out.mp4 --preset", preset(line, StandardCharsets.UTF_8))
                .refused(cause);
    }
}
