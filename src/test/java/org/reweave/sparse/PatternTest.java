package org.reweave.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.reweave.image.Rect;
import org.reweave.image.Samples;

@ParameterizedClass
@EnumSource(PatternKind.class)
record PatternTest(PatternKind kind) {
    private int[] places(Rect frame, double share, long seed, long number) {
        SamplePattern pattern = kind.create(frame, Share.of(share), seed);
        Samples samples = new Samples();
        samples.reshape(pattern.count(), 1);
        pattern.place(number, samples);
        return IntStream.range(0, samples.count())
                .map(i -> {
                    assertThat(frame.contains(samples.x(i), samples.y(i))).isTrue();
                    return samples.y(i) * frame.width() + samples.x(i);
                })
                .toArray();
    }

    @Test
    void shouldTakeTheShareOfAnyFrameInDistinctPixels() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            Rect frame = Rect.ofSize(random.nextInt(1, 120), random.nextInt(1, 90));
            double share = random.nextDouble(0.001, 0.5);
            int[] places = places(frame, share, random.nextLong(), trial);
            assertThat(IntStream.of(places).distinct().count()).isEqualTo(places.length);
            assertThat((double) places.length).isCloseTo(share * frame.area(), within(1.0));
        }
    }

    @Test
    void shouldDrawAnewForEachFrameAndSeed() {
        Rect frame = Rect.ofSize(200, 100);
        assertThat(places(frame, 0.01, 7, 3))
                .isEqualTo(places(frame, 0.01, 7, 3))
                .isNotEqualTo(places(frame, 0.01, 7, 4))
                .isNotEqualTo(places(frame, 0.01, 8, 3))
                .isNotEqualTo(places(frame, 0.01, 7 + (1L << 32), 3));
    }

    @Test
    void shouldVisitAllPartsOfTheFrameAlike() {
        int[] visits = new int[100];
        for (int number = 0; number < 200; number++) {
            IntStream.of(places(Rect.ofSize(200, 100), 0.02, 7, number))
                    .forEach(place -> visits[place / 2000 * 10 + place % 200 / 20]++);
        }
        // Each cell expects 800, with a standard deviation of at most 28.
        assertThat(IntStream.of(visits)).allMatch(count -> Math.abs(count - 800) < 130);
    }
}
