package org.reweave.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.track.MaskTrack;
import org.reweave.testing.Ground;
import org.reweave.testing.Masks;

class EditedProjectTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/project-1");

    @TempDir
    Path folder;

    @Test
    void shouldReadTheEditorsItemsOfVersionOne() {
        List<Frame> frames = Collections.nCopies(8, new Ground(1).view(Ground.format(64, 48), 0, 0));

        Masks masks = Masks.of(folder, frames, "--project", SAMPLE.resolve("edited.json"));

        Rect stain = new Rect(50, 4, 6, 6);
        masks.assertCovers(1, 0, stain, new Rect(2, 2, 10, 6));
        masks.assertCovers(2, 0, stain, new Rect(10, 20, 6, 6));
        masks.assertCovers(4, 0, stain, new Rect(13, 19, 8, 8));
        masks.assertCovers(5, 0, stain);
        masks.assertCovers(6, 0, stain, new Rect(18, 20, 6, 6));
        masks.assertCovers(7, 0, stain);
        assertThat(masks.messages()).contains("walker was saved before its tracking had ended");
    }

    @Test
    void shouldWriteWhatItReads() throws IOException {
        Project project = new ProjectReader(SAMPLE.resolve("edited.json")).read();
        Path file = folder.resolve("copy.json");

        Files.write(file, new ProjectWriter(file).write(project));

        assertThat(new ProjectReader(file).read()).isEqualTo(project);
        assertThat(project.items().get(2).track().orElseThrow().tracked())
                .extracting(MaskTrack.Tracked::doubtful)
                .containsExactly(false, true, true);
    }

    @Test
    void shouldRefuseATrackThatIsCutOffOrDamagedAnywhere() throws IOException {
        byte[] whole = Files.readAllBytes(SAMPLE.resolve("job.masks/track-walker.rwt"));
        Random random = new Random(5);
        for (int at = 0; at < whole.length; at++) {
            byte[] part = Arrays.copyOf(whole, at);
            assertThatThrownBy(() -> TrackFile.read(new ByteArrayInputStream(part)))
                    .isInstanceOf(IllegalArgumentException.class);
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 + random.nextInt(255));
            assertThatThrownBy(() -> TrackFile.read(new ByteArrayInputStream(damaged)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }
}
