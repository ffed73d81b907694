package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BilinearUpsamplerTest {
    /** One upsampler serves all sizes, so that what it leaves in its rows is tested too. */
    @Test
    void shouldGiveWhatInterpolationGivesAtEachCentre() {
        Random random = new Random(1);
        BilinearUpsampler upsampler = new BilinearUpsampler();
        for (int trial = 0; trial < 200; trial++) {
            FloatPlane coarse = new FloatPlane(random.nextInt(1, 12), random.nextInt(1, 9));
            IntStream.range(0, coarse.size()).forEach(i -> coarse.data()[i] = random.nextFloat(255));
            int shiftX = random.nextInt(-2, 4);
            int shiftY = random.nextInt(-2, 4);
            Plane fine = new Plane(
                    (int) Math.ceil(Math.scalb(coarse.width(), shiftX)),
                    (int) Math.ceil(Math.scalb(coarse.height(), shiftY)),
                    8);

            upsampler.of(coarse, shiftX, shiftY).store(fine, 0, fine.height());

            for (int y = 0; y < fine.height(); y++) {
                upsampler.seek(y);
                for (int x = 0; x < fine.width(); x++) {
                    float expected =
                            coarse.between(Math.scalb(x + 0.5f, -shiftX) - 0.5f, Math.scalb(y + 0.5f, -shiftY) - 0.5f);
                    assertThat(upsampler.row()[x]).isCloseTo(expected, within(1e-3f));
                    assertThat(fine.getWorking(x, y)).isCloseTo(expected, within(0.501f));
                }
            }
        }
    }
}
