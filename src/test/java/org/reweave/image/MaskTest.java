package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaskTest {
    private static Mask speckled(Random random) {
        Mask mask = new Mask(random.nextInt(1, 40), random.nextInt(1, 30));
        for (int i = random.nextInt(6); i > 0; i--) {
            mask.add(Rect.around(random.nextInt(mask.width()), random.nextInt(mask.height()), random.nextInt(3)));
        }
        return mask;
    }

    @Test
    void shouldGrowByARoundDistance() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Mask mask = speckled(random);
            int radius = random.nextInt(8);
            int width = mask.width();
            Mask grown = Morphology.grow(mask, radius);
            for (int i = 0; i < mask.size(); i++) {
                int pixel = i;
                boolean near = IntStream.range(0, mask.size())
                        .anyMatch(other -> mask.data()[other] == 1
                                && Math.hypot(other % width - pixel % width, other / width - pixel / width)
                                        <= radius + 0.5);
                assertThat(grown.data()[i] == 1)
                        .as("seed %d, pixel %d", seed, i)
                        .isEqualTo(near);
            }
        }
    }

    /** A mask skips the rows that it believes clear, so each change must keep that belief right. */
    @Test
    void shouldFindEveryPixelAfterAnySeriesOfChanges() {
        Random random = new Random(1);
        Mask mask = new Mask(90, 12);
        Mask other = new Mask(90, 12);
        Runs runs = new Runs();
        BitSet expected = new BitSet();
        for (int step = 0; step < 600; step++) {
            Rect rect = new Rect(random.nextInt(90), random.nextInt(12), random.nextInt(1, 90), random.nextInt(1, 6));
            other.reset(90, 12).add(rect);
            BitSet theirs = new BitSet();
            IntStream.range(0, other.size())
                    .filter(i -> rect.contains(i % 90, i / 90))
                    .forEach(theirs::set);
            change(random.nextInt(6), mask, other, expected, theirs);

            BitSet found = new BitSet();
            runs.of(mask).forEach((y, from, to) -> found.set(90 * y + from, 90 * y + to));
            assertThat(found).as("step %d", step).isEqualTo(expected);
            assertThat(mask.count()).isEqualTo(expected.cardinality());
            assertThat(mask.isEmpty()).isEqualTo(expected.isEmpty());
            assertThat(mask.sameAs(other)).isEqualTo(expected.equals(theirs));
        }
    }

    private static void change(int kind, Mask mask, Mask other, BitSet expected, BitSet theirs) {
        switch (kind) {
            case 0 -> {
                mask.add(other);
                expected.or(theirs);
            }
            case 1 -> {
                mask.remove(other);
                expected.andNot(theirs);
            }
            case 2 -> {
                mask.retain(other);
                expected.and(theirs);
            }
            case 3 -> {
                mask.invert();
                expected.flip(0, mask.size());
            }
            case 4 -> {
                mask.copyFrom(other);
                expected.clear();
                expected.or(theirs);
            }
            default -> {
                mask.clear();
                expected.clear();
            }
        }
    }

    @Test
    void shouldSplitIntoRegionsThatHoldEveryPixelAndKeepApart() {
        for (int seed = 0; seed < 200; seed++) {
            Mask mask = speckled(new Random(seed));
            List<Rect> regions = Regions.of(mask, 3);
            assertThat(regions.stream()
                            .mapToInt(region -> new Mask().crop(mask, region).count())
                            .sum())
                    .isEqualTo(mask.count());
            regions.forEach(region -> assertThat(regions)
                    .filteredOn(other -> !other.intersect(region.grow(3)).isEmpty())
                    .containsExactly(region));
        }
    }
}
