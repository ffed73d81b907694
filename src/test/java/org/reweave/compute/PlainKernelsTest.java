package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

class PlainKernelsTest {
    private final Kernels kernels = new PlainKernels(1);

    @AfterEach
    void close() {
        kernels.close();
    }

    @Test
    void shouldContinueASlopeAcrossAHole() {
        FloatPlane slope = new FloatPlane(90, 70);
        Mask hole = new Mask(90, 70).add(new Rect(21, 17, 43, 31));
        for (int i = 0; i < slope.size(); i++) {
            slope.data()[i] = hole.data()[i] == 1 ? Float.NaN : i % 90 + 2 * (i / 90);
        }
        kernels.harmonicFill().fill(hole, slope);
        // The slope spans 105 levels across the hole. A fixed number of sweeps comes within 3% of that.
        for (int i = 0; i < slope.size(); i++) {
            assertThat(slope.data()[i]).isCloseTo(i % 90 + 2 * (i / 90), within(hole.data()[i] * 3f));
        }
    }

    @Test
    void shouldRankAsTheSquaredDifferenceDoesWhenAllCoefficientsAreKept() {
        Random random = new Random(4);
        Exemplars exemplars = Exemplars.of(new FloatPlane[] {KernelHarness.noise(random, 40, 30)}, new Mask(40, 30), 5);
        FloatPlane target = KernelHarness.noise(random, 5, 5);
        PatchQuery query = new PatchQuery(Norm.SQUARED, 25);
        for (int i = 0; i < 25; i++) {
            query.add(exemplars.offsetOf(0, i % 5, i / 5), target.data()[i], 1);
        }
        int[] nearest = IntStream.range(0, exemplars.count())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        id -> query.distanceTo(exemplars.features(), exemplars.corners()[id], Float.MAX_VALUE)))
                .limit(20)
                .mapToInt(id -> id)
                .sorted()
                .toArray();

        Dct whole = new Dct(5, 25);
        Spectrum spectrum = new Spectrum(25);
        whole.addStrongest(target.data(), 0, 5, 0, spectrum);
        CoefficientIndex index = kernels.coefficientIndex();
        index.load(exemplars, whole);

        assertThat(index.best(spectrum, 20)).containsExactly(nearest);
    }
}
