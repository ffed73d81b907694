package org.reweave.compute;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.reweave.compute.KernelHarness.Fast.VECTOR;
import static org.reweave.compute.KernelHarness.blots;
import static org.reweave.compute.KernelHarness.compare;
import static org.reweave.compute.KernelHarness.noise;
import static org.reweave.compute.KernelHarness.values;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.junit.jupiter.api.Test;
import org.reweave.image.FloatPlane;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;

/** The kernels that run on the CPU alone. */
class VectorKernelsTest {
    @Test
    void shouldBlurAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::blur, 1e-3f, (blur, random, width, height) -> {
            FloatPlane plane = noise(random, width, height);
            blur.apply(plane, new Gaussian(random.nextFloat(0.4f, 7)).taps(), plane);
            return values(plane);
        });
    }

    @Test
    void shouldFillHarmonicallyAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::harmonicFill, 1e-2f, (harmonicFill, random, width, height) -> {
            FloatPlane[] planes = {noise(random, width, height), noise(random, width, height)};
            harmonicFill.fill(blots(random, width, height), planes);
            return values(planes);
        });
    }

    /** The vector table has the plain pyramid, so that is compared with the means of cells. */
    @Test
    void shouldHalveAsThePlainKernelDoes() {
        KernelHarness.Trial<Pyramid> trial = (pyramid, random, width, height) -> {
            FloatPlane half = new FloatPlane();
            pyramid.halve(withHoles(noise(random, width, height), random), half);
            return values(half);
        };
        compare(VECTOR, Kernels::pyramid, plain -> VectorKernelsTest::cellMeans, 1e-4f, trial);
    }

    private static void cellMeans(FloatPlane fine, FloatPlane half) {
        half.reshape(fine.width() / 2, fine.height() / 2);
        for (int i = 0; i < half.size(); i++) {
            half.data()[i] = fine.cellMean(i % half.width(), i / half.width(), 1, 1);
        }
    }

    @Test
    void shouldWarpAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::warp, 1e-3f, (warp, random, width, height) -> {
            Plane source = new Plane(width + 3, height, random.nextInt(3) == 0 ? 16 : 8);
            random.nextBytes(source.bytes());
            Points points = new Points();
            for (int i = random.nextInt(400); i > 0; i--) {
                points.add(random.nextFloat(-1, width), random.nextFloat(-1, height));
            }
            warp.sample(source.view(new Rect(2, 0, width, height)), Warp.Filter.values()[random.nextInt(2)], points);
            return Arrays.copyOf(points.values(), points.count());
        });
    }

    /** Rows are wide enough for several spans. Slopes run from none to so steep that no two runs lie end to end. */
    @Test
    void shouldBlendRunsAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::runBlend, 0, (blend, random, width, height) -> {
            Plane source = new Plane(9 * width + 12, height + 4, 8);
            Plane into = new Plane(9 * width + 2, height, 8);
            random.nextBytes(source.bytes());
            random.nextBytes(into.bytes());
            long sample = 1L << RunBlend.Axis.FRACTION_BITS;
            long slope = sample >> random.nextInt(14);
            blend.blend(
                    source.view(source.bounds().grow(-1)),
                    new RunBlend.Axis(
                            random.nextLong(-2 * sample, 4 * sample),
                            RunBlend.RUN * sample + random.nextLong(-slope, slope),
                            random.nextLong(-slope, slope)),
                    new RunBlend.Axis(random.nextLong(-sample, 2 * sample), random.nextLong(-slope, slope), sample),
                    random.ints((9 * width + RunBlend.RUN - 1) / RunBlend.RUN, 0, RunBlend.STEPS + 1)
                            .toArray(),
                    into.view(new Rect(1, 0, 9 * width, height)));
            FloatPlane result = new FloatPlane();
            into.read(into.bounds(), result);
            return values(result);
        });
    }

    @Test
    void shouldMatchPatchesAsThePlainKernelDoes() {
        assumeFalse(
                FloatVector.SPECIES_PREFERRED.length() < PatchFlow.PATCH,
                "with vectors narrower than a patch, the vector table has the plain kernel");
        compare(VECTOR, Kernels::patchFlow, 1e-2f, (flow, random, width, height) -> {
            Ground ground = new Ground(random.nextLong());
            FloatPlane[] guess = FloatPlane.several(2);
            for (FloatPlane plane : guess) {
                plane.reshape(PatchFlow.nodes(width), PatchFlow.nodes(height));
                IntStream.range(0, plane.size()).forEach(i -> plane.data()[i] = random.nextFloat(-2, 2));
            }
            Matches matches = new Matches();
            flow.match(
                    withHoles(ground.plane(width, height, 0, 0), random),
                    withHoles(ground.plane(width, height, 1.3, -0.6), random),
                    withHoles(guess[0], random),
                    guess[1],
                    matches);
            return values(matches.planes());
        });
    }

    private static FloatPlane withHoles(FloatPlane plane, Random random) {
        return plane.fill(blots(random, plane.width(), plane.height()), Float.NaN);
    }

    @Test
    void shouldSteerAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::steeredFilter, 0.01f, (filter, random, width, height) -> {
            int radius = random.nextInt(1, 4);
            int margin = radius + random.nextInt(2);
            FloatPlane weights = noise(random, width + 2 * margin, height + 2 * margin);
            FloatPlane[] sums = new FloatPlane[random.nextBoolean() ? 1 : 3];
            Arrays.setAll(sums, c -> noise(random, weights.width(), weights.height()));
            FloatPlane[] into = FloatPlane.several(sums.length);
            filter.apply(weights, sums, KernelHarness.windows(random, width, height, radius, margin), into);
            return values(into);
        });
    }

    @Test
    void shouldShortlistAsThePlainKernelDoes() {
        compare(VECTOR, Kernels::coefficientIndex, 0, (index, random, width, height) -> {
            Exemplars exemplars = KernelHarness.exemplars(random, width, height);
            int side = exemplars.patch();
            Dct transform = new Dct(side, side == 9 ? 8 : 4);
            Spectrum query = new Spectrum(exemplars.channels() * transform.kept());
            for (int c = 0; c < exemplars.channels(); c++) {
                transform.addStrongest(noise(random, side, side).data(), 0, side, c, query);
            }
            index.load(exemplars, transform);
            return values(index.best(query, random.nextInt(1, 60)));
        });
    }
}
