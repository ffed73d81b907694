package org.reweave.compute;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.reweave.compute.KernelHarness.blots;
import static org.reweave.compute.KernelHarness.compare;
import static org.reweave.compute.KernelHarness.noise;
import static org.reweave.compute.KernelHarness.values;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.ScatteredPoints;
import org.reweave.testing.Ground;

@ParameterizedClass
@EnumSource(names = {"VECTOR", "OPENCL", "FAILING"})
record FastKernelsTest(KernelHarness.Fast fast) {
    @Test
    void shouldBlurAsThePlainKernelDoes() {
        compare(fast, Kernels::blur, 1e-3f, (blur, random, width, height) -> {
            FloatPlane plane = noise(random, width, height);
            blur.apply(plane, new Gaussian(random.nextFloat(0.4f, 7)).taps(), plane);
            return values(plane);
        });
    }

    @Test
    void shouldFillHarmonicallyAsThePlainKernelDoes() {
        compare(fast, Kernels::harmonicFill, 1e-2f, (harmonicFill, random, width, height) -> {
            FloatPlane[] planes = {noise(random, width, height), noise(random, width, height)};
            harmonicFill.fill(blots(random, width, height), planes);
            return values(planes);
        });
    }

    @Test
    void shouldSplatAsThePlainKernelDoes() {
        compare(fast, Kernels::splat, 1e-2f, (splat, random, width, height) -> {
            Samples samples = new Samples();
            samples.reshape(1 + width * height / random.nextInt(2, 300), random.nextBoolean() ? 1 : 3);
            random.nextBytes(samples.values());
            for (int i = 0; i < samples.count(); i++) {
                samples.place(i, random.nextInt(width), random.nextInt(height));
            }
            ScatteredPoints points = new ScatteredPoints(width, height, samples.channels()).load(samples);
            FloatPlane[] means = FloatPlane.several(samples.channels());
            splat.average(points, new Footprint(new Gaussian(random.nextFloat(0.8f, 9)), random.nextInt(3)), means);
            return values(means);
        });
    }

    /** The vector table has the plain pyramid, so there that is compared with the means of cells. */
    @Test
    void shouldHalveAsThePlainKernelDoes() {
        KernelHarness.Trial<Pyramid> trial = (pyramid, random, width, height) -> {
            FloatPlane half = new FloatPlane();
            pyramid.halve(withHoles(noise(random, width, height), random), half);
            return values(half);
        };
        if (fast == KernelHarness.Fast.VECTOR) {
            compare(fast, Kernels::pyramid, plain -> FastKernelsTest::cellMeans, 1e-4f, trial);
        } else {
            compare(fast, Kernels::pyramid, 0, trial);
        }
    }

    private static void cellMeans(FloatPlane fine, FloatPlane half) {
        half.reshape(fine.width() / 2, fine.height() / 2);
        for (int i = 0; i < half.size(); i++) {
            half.data()[i] = fine.cellMean(i % half.width(), i / half.width(), 1, 1);
        }
    }

    @Test
    void shouldWarpAsThePlainKernelDoes() {
        compare(fast, Kernels::warp, 1e-3f, (warp, random, width, height) -> {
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

    @Test
    void shouldMatchPatchesAsThePlainKernelDoes() {
        assumeFalse(
                fast == KernelHarness.Fast.VECTOR && FloatVector.SPECIES_PREFERRED.length() < PatchFlow.PATCH,
                "with vectors narrower than a patch, the vector table has the plain kernel");
        compare(fast, Kernels::patchFlow, 1e-2f, (flow, random, width, height) -> {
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
        compare(fast, Kernels::steeredFilter, 0.01f, (filter, random, width, height) -> {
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
    void shouldScanPatchesAsThePlainKernelDoes() {
        compare(fast, Kernels::patchScan, 0, (scan, random, width, height) -> {
            Exemplars exemplars = exemplars(random, width, height);
            PatchQuery query = new PatchQuery(Norm.values()[(width + height) % Norm.values().length], 40);
            for (int term = random.nextInt(40); term >= 0; term--) {
                int offset = exemplars.offsetOf(
                        random.nextInt(exemplars.channels()),
                        random.nextInt(exemplars.patch()),
                        random.nextInt(exemplars.patch()));
                query.add(offset, random.nextFloat(255), random.nextFloat(2));
            }
            scan.load(exemplars);
            Rect all = Rect.ofSize(exemplars.width(), exemplars.height());
            Rect window = Rect.around(random.nextInt(width), random.nextInt(height), random.nextInt(30))
                    .intersect(all);
            Rect pastTheLast = new Rect(all.width() - 1, 0, 1, all.height());
            return values(scan.nearest(query, all), scan.nearest(query, window), scan.nearest(query, pastTheLast));
        });
    }

    @Test
    void shouldShortlistAsThePlainKernelDoes() {
        compare(fast, Kernels::coefficientIndex, 0, (index, random, width, height) -> {
            Exemplars exemplars = exemplars(random, width, height);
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

    /** At least one: the picture is a patch wider than the holes reach. */
    private Exemplars exemplars(Random random, int width, int height) {
        // A simulator takes a tenth of a second to transform one large patch.
        boolean tooMany = fast == KernelHarness.Fast.SIMULATED && width * height > 256;
        int patch = random.nextInt(3) == 0 || tooMany ? 3 : 9;
        Mask forbidden = new Mask(width + patch, height + patch - 1);
        blots(random, width, height).forEachRun((y, from, to) -> forbidden.add(new Rect(from, y, to - from, 1)));
        FloatPlane[] planes = new FloatPlane[random.nextInt(3) == 0 ? 1 : 3];
        Arrays.setAll(planes, c -> noise(random, forbidden.width(), forbidden.height()));
        return Exemplars.of(planes, forbidden, patch);
    }
}
