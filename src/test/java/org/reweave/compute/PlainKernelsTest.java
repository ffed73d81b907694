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
import org.reweave.image.PoissonSolver;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;

class PlainKernelsTest {
    private final Kernels kernels = new PlainKernels(1);

    @AfterEach
    void close() {
        kernels.close();
    }

    @Test
    void shouldHalveToTheMeansOfWholeBlocks() {
        FloatPlane fine = new FloatPlane(7, 3).fill(900);
        System.arraycopy(new float[] {1, 2, 10, 20, 5, Float.NaN}, 0, fine.data(), 0, 6);
        System.arraycopy(new float[] {4, 8, 40, 90, 5, 5}, 0, fine.data(), 7, 6);
        FloatPlane half = new FloatPlane();

        kernels.pyramid().halve(fine, half);

        // 15 / 4 and 160 / 4. The odd row and column, of 900s, are left out.
        assertThat(half.height()).isEqualTo(1);
        assertThat(KernelHarness.values(half)).containsExactly(3.75f, 40, Float.NaN);
    }

    @Test
    void shouldFillNearlyAsThePoissonSolverDoes() {
        FloatPlane exact = new Ground(1).plane(90, 70, 0, 0);
        FloatPlane fast = new FloatPlane().copyFrom(exact);
        Mask hole = new Mask(90, 70).add(new Rect(21, 17, 43, 31)).add(new Rect(50, 40, 30, 9));

        new PoissonSolver(hole)
                .solve(new PoissonSolver.Steps(hole.size()), PoissonSolver.Steps.ones(hole.size()), 0, exact.data());
        kernels.harmonicFill().fill(hole, fast);

        // The ground's own standard deviation is 28 levels.
        double error = IntStream.of(hole.indices())
                .mapToDouble(i -> Math.abs(fast.data()[i] - exact.data()[i]))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(2);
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
