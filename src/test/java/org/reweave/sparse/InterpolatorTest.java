package org.reweave.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Samples;
import org.reweave.image.ScatteredPoints;

/** Values are worked by hand from Achanta, Arvanitopoulos and Süsstrunk (2017). */
class InterpolatorTest {
    private static ScatteredPoints points(int width, int height, int count) {
        Samples samples = new Samples();
        samples.reshape(count, 1);
        for (int i = 0; i < count; i++) {
            samples.place(i, 3 * i % width, 3 * i / width);
            samples.setValue(i, 0, 100 * (i % 2));
        }
        return new ScatteredPoints(width, height, 1).load(samples);
    }

    /** σ = √(N / πK) is √(100 / π) at 1% of the pixels, and √(5 / π) at 20%. */
    @ParameterizedTest
    @CsvSource({"200, 100, 200, 5.6419", "30, 10, 60, 1.2616"})
    void shouldTakeThePapersSigma(int width, int height, int count, float sigma) {
        assertThat(Interpolator.window(points(width, height, count)).sigma()).isCloseTo(sigma, within(1e-4f));
    }

    /**
     * With N = 8 and K = 2, σ² = 4 / π. Pixel 1 lies 1 from the sample of 0 and 2 from that of 100, so their weights
     * are exp(−π / 8) = 0.67523 and exp(−π / 2) = 0.20788, and equation 4 gives 23.539.
     */
    @Test
    void shouldWeighSamplesByThePapersGaussian() {
        try (Kernels kernels = new PlainKernels(1)) {
            for (Interpolator interpolator : List.of(new Efan(kernels), new Fan(kernels))) {
                FloatPlane[] means = FloatPlane.several(1);
                assertThat(interpolator.interpolate(points(4, 2, 2), means)).isZero();
                assertThat(means[0].get(1, 0)).isCloseTo(23.539f, within(0.002f));
            }
        }
    }
}
