package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Resample;
import org.reweave.compute.Workers;
import org.reweave.image.Plane;
import org.reweave.testing.Ground;

class AffineCropperTest {
    /** The ground's slope reaches about 25 levels a pixel, and places are kept to a sixteenth of one. */
    @ParameterizedTest
    @CsvSource({"9, 7, 0, 0, 0", "9.3, 6.8, 0, 0, 2", "10.5, 8.25, 0.01, -0.005, 3"})
    void shouldCutOutWhatInterpolationGives(float u, float v, float zoom, float turn, float mostError) {
        Plane canvas = new Ground(1).view(Ground.format(130, 60), 0, 0).plane(0);
        Plane frame = new Plane(101, 40, 8);
        try (Workers workers = new Workers(1)) {
            new AffineCropper(workers).crop(canvas, new Resample.Displacement(u, zoom, turn, v, -turn, zoom), frame);
        }
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                float expected = canvas.between(x + u + zoom * x + turn * y, y + v - turn * x + zoom * y);
                assertThat(frame.getWorking(x, y)).isCloseTo(expected, within(mostError));
            }
        }
    }
}
