package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Times;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;

class SpellingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"90", "90 s", "1:30", "0:01:30,000", "1m30s", "1.5 MIN", "90000ms", "0.025h"})
    void shouldReadTimes(String text) {
        assertThat(Times.parse(text)).isEqualTo(Duration.ofSeconds(90));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8 12 20 10",
                "(8, 12, 20, 10)",
                "8;12;20;10",
                "20X10+8+12",
                "X = 8 : Y = 12 : W = 20 px : H = 10 px"
            })
    void shouldReadBoxesInArgumentFilesAsWindowsSavesThem(String box) throws IOException {
        Path file = Files.writeString(
                folder.resolve("args.txt"),
                "\uFEFF# it's a comment\r\n--box \"" + box + "\"\r\n--method='KWOK'\r\n",
                StandardCharsets.UTF_16LE);

        Masks masks = Masks.of(folder, new Ground(1).pan(Ground.format(64, 48), 1, 0, 0), Path.of("@" + file));

        assertThat(masks.found().get(0).extent()).isEqualTo(new Rect(8, 12, 20, 10));
    }
}
