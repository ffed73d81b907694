package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;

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
