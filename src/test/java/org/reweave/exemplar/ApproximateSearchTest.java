package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.device.Devices;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;

class ApproximateSearchTest {
    /** Dahmen's acceleration error (section III-C): the L2 norm of what is found over that of the best, less 1. */
    @ParameterizedTest
    @CsvSource({"dahmen, 0.015", "kwok, 0.2"})
    void shouldFindNearlyWhatAnExhaustiveSearchFinds(String method, double bound) {
        FloatPlane[] lab = {new Ground(1).plane(200, 160, 0, 0)};
        Mask hole = new Mask(200, 160).add(new Rect(80, 60, 40, 40));
        FillState state = new FillState(hole, lab, 9);
        Exemplars exemplars = Exemplars.of(lab, hole, 9);
        PatchQuery query = new PatchQuery(Norm.SQUARED, 81);
        try (Kernels kernels = Devices.cpu(1)) {
            PatchSearch exact = new ExhaustiveSearch(kernels.patchScan(), 1);
            PatchSearch fast = method.equals("kwok")
                    ? new DctSearch(kernels.coefficientIndex())
                    : new ZCurveSearch(kernels.workers());
            exact.prepare(exemplars, Norm.SQUARED);
            fast.prepare(exemplars, Norm.SQUARED);

            double error = Arrays.stream(hole.indices())
                    .filter(pixel -> state.isOnFront(pixel % 200, pixel / 200))
                    .mapToDouble(pixel -> {
                        Rect patch = state.patchAround(pixel % 200, pixel / 200);
                        new KnownPixelDistance().describe(state, patch, exemplars, query);
                        float found = query.distanceTo(exemplars.features(), fast.find(state, patch, query), 1e9f);
                        float best = query.distanceTo(exemplars.features(), exact.find(state, patch, query), 1e9f);
                        return Math.sqrt(found / best) - 1;
                    })
                    .average()
                    .orElseThrow();

            assertThat(error).isBetween(0.0, bound);
        }
    }
}
