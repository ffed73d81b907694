package org.reweave.exemplar.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.testing.Ground;

class ZCurveTest {
    @ParameterizedTest
    @CsvSource({
        "SQUARED, 10, 80, 20000, 256",
        "ABSOLUTE, 14, 160, 9000, 256",
        "SQUARED, 3, 40, 9000, 4",
        "SQUARED, 10, 80, 7, 256"
    })
    void shouldFindExactlyWhatBruteForceFinds(Norm norm, int dimensions, int neighbours, int count, int levels) {
        Random random = new Random(count);
        byte[] points = new byte[count * dimensions];
        for (int i = 0; i < points.length; i++) {
            // Later axes vary less, as principal ones do.
            points[i] = (byte) (random.nextInt(levels) >> (i % dimensions / 3));
        }
        ZCurve curve = new ZCurve(points.clone(), dimensions);
        try (Workers workers = new Workers(3)) {
            for (int trial = 0; trial < 10; trial++) {
                int[] place =
                        random.ints(dimensions, 0, levels / (1 + trial % 3)).toArray();
                Shortlist expected = new Shortlist(neighbours);
                for (int id = 0; id < count; id++) {
                    float distance = 0;
                    for (int d = 0; d < dimensions; d++) {
                        distance = norm.add(distance, (points[id * dimensions + d] & 0xFF) - place[d], 1);
                    }
                    expected.offer(distance, id);
                }

                assertThat(curve.nearest(place, neighbours, norm, workers)).containsExactly(expected.ids());
            }
        }
    }

    @Test
    void shouldProjectAQueryAsItProjectsTheSameExemplar() {
        FloatPlane[] lab = {new Ground(1).plane(40, 30, 0, 0)};
        Exemplars exemplars = Exemplars.of(lab, new Mask(40, 30), 3);
        PcaProjection projection = new PcaProjection(exemplars, new int[] {0, 2, 80, 82}, 2);
        byte[] points = projection.projectAll(exemplars);

        // The exemplar with the id 38 × 5 + 7 has its corner at (7, 5).
        assertThat(projection.project(
                        new float[] {lab[0].get(7, 5), lab[0].get(9, 5), lab[0].get(7, 7), lab[0].get(9, 7)}))
                .containsExactly(points[2 * 197] & 0xFF, points[2 * 197 + 1] & 0xFF);
        assertThat(IntStream.range(0, exemplars.count()).map(id -> points[2 * id] & 0xFF))
                .anyMatch(coordinate -> coordinate < 10)
                .anyMatch(coordinate -> coordinate > 245);
    }

    @Test
    void shouldFindTheAxesAlongWhichPointsVary() {
        Random random = new Random(1);
        float[][] points = new float[500][];
        Arrays.setAll(points, i -> {
            float along = (float) random.nextGaussian(50, 10);
            return new float[] {0.6f * along, (float) random.nextGaussian(), 0.8f * along};
        });

        float[][] axes = PrincipalAxes.of(points, 3);

        assertThat(Math.abs(0.6f * axes[0][0] + 0.8f * axes[0][2])).isCloseTo(1, within(1e-3f));
        assertThat(Math.abs(axes[1][1])).isCloseTo(1, within(1e-3f));
    }
}
