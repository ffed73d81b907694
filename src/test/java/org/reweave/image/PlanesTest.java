package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The quick ways to read and move planes, against their definitions. */
class PlanesTest {
    private final Random random = new Random(1);

    private void scramble(FloatPlane plane) {
        IntStream.range(0, plane.size()).forEach(i -> plane.data()[i] = random.nextFloat(1, 255));
    }

    @Test
    void shouldShrinkToTheMeansOfCells() {
        for (int trial = 0; trial < 60; trial++) {
            Plane plane = new Plane(random.nextInt(16, 70), random.nextInt(4, 20), trial % 4 == 0 ? 16 : 8);
            random.nextBytes(plane.bytes());
            Plane part = plane.view(Rect.between(trial % 2, 0, plane.width(), plane.height()));
            int shiftX = random.nextInt(4);
            int shiftY = random.nextInt(3);
            FloatPlane whole = new FloatPlane();
            part.read(part.bounds(), whole);
            FloatPlane small = new FloatPlane();
            part.shrink(shiftX, shiftY, small);
            assertThat(small.size()).isEqualTo((part.width() >> shiftX) * (part.height() >> shiftY));
            for (int i = 0; i < small.size(); i++) {
                assertThat(small.data()[i])
                        .isCloseTo(whole.cellMean(i % small.width(), i / small.width(), shiftX, shiftY), within(0.01f));
            }
        }
    }

    @Test
    void shouldFindTheQuantilesThatASortDoes() {
        Quantiles quantiles = new Quantiles();
        for (int trial = 0; trial < 200; trial++) {
            double[] sorted = random.ints(random.nextInt(1, 120), -10, 10)
                    .asDoubleStream()
                    .toArray();
            float share = random.nextInt(11) / 10f;
            float found = quantiles.of(2 * sorted.length, i -> i % 2 == 0 ? (float) sorted[i / 2] : Float.NaN, share);
            Arrays.sort(sorted);
            assertThat(found).isEqualTo((float) sorted[Math.round(share * (sorted.length - 1))]);
        }
        assertThat(quantiles.of(5, i -> Float.NaN, 0.5f)).isNaN();
    }
}
