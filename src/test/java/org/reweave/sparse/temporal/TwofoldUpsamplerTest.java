package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Workers;
import org.reweave.image.Plane;

class TwofoldUpsamplerTest {
    @Test
    void shouldGiveTheNearestSampleToLinearInterpolationAtAnySize() {
        Random random = new Random(1);
        try (Workers workers = new Workers(1)) {
            for (int width = 1; width <= 40; width++) {
                Plane whole = new Plane(width, 1 + random.nextInt(9), 8);
                Plane half = new Plane((whole.width() + 1) / 2, (whole.height() + 1) / 2, 8);
                random.nextBytes(half.bytes());

                new TwofoldUpsampler(workers).upsample(half, whole);

                for (int y = 0; y < whole.height(); y++) {
                    for (int x = 0; x < width; x++) {
                        assertThat(whole.get(x, y)).isEqualTo(Math.round(half.between(x / 2f - 0.25f, y / 2f - 0.25f)));
                    }
                }
            }
        }
    }
}
