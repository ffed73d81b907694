package org.reweave.mask.matting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reweave.image.Mask;
import org.reweave.image.PoissonSolver;
import org.reweave.image.Rect;

class NumericsTest {
    @Test
    void shouldFindTheMediansOfAnyNumberOfRows() {
        Random random = new Random(1);
        for (int count = 1; count <= 70; count++) {
            float[][] rows = new float[count][5];
            Stream.of(rows).forEach(row -> IntStream.range(0, 5).forEach(x -> row[x] = random.nextInt(40)));
            double[] column =
                    Stream.of(rows).mapToDouble(row -> row[3]).sorted().toArray();

            assertThat((double) Medians.ofColumns(rows)[3])
                    .isEqualTo((column[count / 2] + column[(count - 1) / 2]) / 2);
        }
    }

    @Test
    void shouldIntegrateStepsBackToTheirPlaneUnderAnyWeights() {
        Random random = new Random(2);
        Mask region = new Mask(40, 30).add(new Rect(3, 4, 30, 12)).add(new Rect(10, 10, 9, 17));
        float[] truth = new float[region.size()];
        region.forEachIndex(i -> truth[i] = random.nextFloat(100));
        PoissonSolver.Steps steps = new PoissonSolver.Steps(truth.length);
        PoissonSolver.Steps weights = new PoissonSolver.Steps(truth.length);
        for (int i = 0; i < truth.length - 40; i++) {
            steps.across()[i] = truth[i + 1] - truth[i];
            steps.down()[i] = truth[i + 40] - truth[i];
            weights.across()[i] = 0.2f + random.nextFloat(3);
            weights.down()[i] = 0.2f + random.nextFloat(3);
        }
        float[] solution = new float[truth.length];

        new PoissonSolver(region).solve(steps, weights, 0, solution);

        assertThat(solution).containsExactly(truth, within(0.2f));
    }
}
