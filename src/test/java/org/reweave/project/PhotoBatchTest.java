package org.reweave.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.overlay.Matte;

class PhotoBatchTest {
    @ParameterizedTest
    @CsvSource({"10, 20, 10, 20", "490, 350, 290, 550", "250, 185, 150, 285"})
    void shouldExpectAMarkAtTheSameCornerOrMiddleOfAnUprightPicture(int x, int y, int uprightX, int uprightY) {
        PhotoBatch.Mark mark = new PhotoBatch.Mark(
                Matte.of(new Mask(100, 30)), Optional.of(Rect.ofSize(600, 400)), new Rect(x, y, 100, 30));

        assertThat(mark.placeIn(Rect.ofSize(400, 600))).contains(new Rect(uprightX, uprightY, 100, 30));
    }
}
