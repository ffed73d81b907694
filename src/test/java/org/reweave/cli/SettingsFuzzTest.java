package org.reweave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.io.MediaFolder;
import org.reweave.testing.Fuzzing;

/** Projects, presets, argument files, lists of files, times and boxes. */
@Timeout(900)
class SettingsFuzzTest {
    private static final Path FORMATS = Path.of("src/test/resources/formats");

    @TempDir
    Path folder;

    @Test
    void shouldSurviveAQuickSeededRunInASmallHeap() throws IOException {
        Path masks = Files.createDirectories(folder.resolve("project/job.masks"));
        for (Path picture : MediaFolder.list(FORMATS.resolve("project-1/job.masks"))) {
            Files.copy(picture, masks.resolve(picture.getFileName()));
        }
        List<String> seeds = List.of(
                "j" + Files.readString(FORMATS.resolve("project-1/job.json")),
                "p" + Files.readString(FORMATS.resolve("preset.properties")),
                "a--box \"1, 2, 3, 4\" # note\n-o='a b.mp4' “c d”",
                "lffconcat version 1.0\nfile 'job.masks/a'\\''%03d.png'\n",
                "l#EXTM3U\n#EXT-X-MAP:URI=\"fuzzed\"\njob.masks/hole-ticker.png\n",
                "l<?xml?><MPD><S media=\"a/hole-$Number%05d$.png\"/></MPD>",
                "v10%,2.5,30px,40@00:00:01;02 --> 100f",
                "vx=1:y=2:w=3:h=4@1m30s-0:01:35,500",
                "v30x40+1+2@-500ms",
                "vrtmp://user:word@127.0.0.1/live/key?a=b");
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (String seed : seeds) {
            Files.writeString(corpus.resolve("seed-" + seeds.indexOf(seed)), seed);
        }
        new Fuzzing(SettingsFuzzer.class, 4000, 10_000).survives(corpus);
    }
}
