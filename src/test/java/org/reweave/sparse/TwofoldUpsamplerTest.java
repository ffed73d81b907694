package org.reweave.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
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

                FloatPlane values = new FloatPlane();
                half.read(half.bounds(), values);
                BilinearUpsampler definition = new BilinearUpsampler().of(values, 1, 1);
                for (int y = 0; y < whole.height(); y++) {
                    definition.seek(y);
                    for (int x = 0; x < width; x++) {
                        assertThat(whole.get(x, y)).isEqualTo(Math.round(definition.at(x)));
                    }
                }
            }
        }
    }
}
