package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
    private static DoubleStream around(FloatPlane plane, int index, int radius) {
        Rect square = Rect.around(index % plane.width(), index / plane.width(), radius)
                .intersect(Rect.ofSize(plane.width(), plane.height()));
        return IntStream.range(0, square.area())
                .mapToDouble(k -> plane.get(square.x() + k % square.width(), square.y() + k / square.width()));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2", "17, 9, 0", "17, 9, 1", "13, 21, 3", "8, 5, 11"})
    void shouldAgreeWithTheDefinitions(int width, int height, int radius) {
        Random random = new Random(radius);
        FloatPlane plane = new FloatPlane(width, height);
        IntStream.range(0, plane.size()).forEach(i -> plane.data()[i] = random.nextFloat(-100, 100));
        FloatPlane eroded = new FloatPlane(width, height);
        IntStream.range(0, plane.size())
                .forEach(i -> eroded.data()[i] =
                        (float) around(plane, i, radius).min().orElseThrow());

        float[] dilated = Filters.dilate(plane, radius).data();
        float[] means = Filters.boxMean(plane, radius).data();
        float[] ridges = Filters.topHat(plane, radius).data();

        for (int i = 0; i < plane.size(); i++) {
            assertThat((double) dilated[i])
                    .isEqualTo(around(plane, i, radius).max().orElseThrow());
            assertThat((double) means[i])
                    .isCloseTo(around(plane, i, radius).average().orElseThrow(), within(1e-3));
            assertThat(ridges[i])
                    .isEqualTo(plane.data()[i]
                            - (float) around(eroded, i, radius).max().orElseThrow());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.25", "0.37, 0.5", "2.5, 0"})
    void shouldScaleAndMoveARampExactly(float scale, float shift) {
        FloatPlane ramp = new FloatPlane(60, 4);
        IntStream.range(0, ramp.size()).forEach(i -> ramp.data()[i] = i % 60 + 0.5f);

        FloatPlane placed = Filters.placed(ramp, Rect.ofSize(20, 1), scale, shift, 0);

        IntStream.range(3, 20)
                .forEach(x -> assertThat(placed.get(x, 0)).isCloseTo((x + 0.5f - shift) / scale, within(0.06f)));
    }
}
