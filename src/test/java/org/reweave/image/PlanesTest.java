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
    void shouldSlideWithZerosComingIn() {
        for (int trial = 0; trial < 200; trial++) {
            FloatPlane before = new FloatPlane(random.nextInt(1, 9), random.nextInt(1, 9));
            scramble(before);
            int dx = random.nextInt(-5, 6);
            int dy = random.nextInt(-5, 6);
            FloatPlane after = new FloatPlane().copyFrom(before);
            after.slide(dx, dy);
            for (int i = 0; i < after.size(); i++) {
                int x = i % after.width() + dx;
                int y = i / after.width() + dy;
                boolean inside = Rect.ofSize(before.width(), before.height()).contains(x, y);
                assertThat(after.data()[i]).isEqualTo(inside ? before.get(x, y) : 0);
            }
        }
    }

    @Test
    void shouldReadManyPlacesOfAGridAsItReadsOne() {
        Grid grid = new Grid(Rect.ofSize(40, 24), 2, 1);
        scramble(grid.plane());
        float[] xs = new float[500];
        float[] ys = new float[500];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = random.nextFloat(-8, 48);
            ys[i] = random.nextFloat(-8, 32);
        }
        float[] values = new float[500];
        grid.at(xs, ys, 500, 1.5f, -2, values);
        for (int i = 0; i < xs.length; i++) {
            assertThat(values[i]).isCloseTo(grid.at(xs[i] + 1.5f, ys[i] - 2), within(0.01f));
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
