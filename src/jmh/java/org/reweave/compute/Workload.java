package org.reweave.compute;

import static org.reweave.compute.KernelHarness.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.ScatteredPoints;
import org.reweave.testing.Ground;

/** A typical call of each kernel. */
public enum Workload {
    SPLAT(Workload::splat),
    STEERED_FILTER(Workload::steeredFilter),
    BLUR(Workload::blur),
    HARMONIC_FILL(Workload::harmonicFill),
    PYRAMID(Workload::pyramid),
    PATCH_FLOW(Workload::patchFlow),
    WARP(Workload::warp),
    RUN_BLEND(Workload::runBlend),
    PATCH_SCAN(Workload::patchScan),
    COEFFICIENT_INDEX(Workload::coefficientIndex);

    private static final int WIDTH = 1920;
    private static final int HEIGHT = 1080;

    /** A logo, and the part of the frame around it that the fill works on. */
    private static final Rect HOLE = new Rect(48, 48, 300, 120);

    private static final Rect SITE = Rect.ofSize(396, 216);
    private static final int PATCH = 9;

    private final BiFunction<Kernels, Random, Runnable> preparation;

    Workload(BiFunction<Kernels, Random, Runnable> preparation) {
        this.preparation = preparation;
    }

    Runnable prepare(Kernels kernels) {
        return preparation.apply(kernels, new Random(1));
    }

    private static Runnable splat(Kernels kernels, Random random) {
        Samples samples = new Samples();
        samples.reshape(WIDTH * HEIGHT / 100, 3);
        random.nextBytes(samples.values());
        for (int i = 0; i < samples.count(); i++) {
            samples.place(i, random.nextInt(WIDTH), random.nextInt(HEIGHT));
        }
        ScatteredPoints points = new ScatteredPoints(WIDTH, HEIGHT, 3).load(samples);
        Footprint window = new Footprint(new Gaussian(5.64f), 1);
        FloatPlane[] means = FloatPlane.several(3);
        Splat splat = kernels.splat();
        return () -> splat.average(points, window, means);
    }

    private static Runnable steeredFilter(Kernels kernels, Random random) {
        int width = WIDTH / 4;
        int height = HEIGHT / 4;
        int radius = 2;
        FloatPlane weights = noise(random, width + 2 * radius, height + 2 * radius);
        FloatPlane[] sums = {weights, weights, weights};
        SteeredFilter.Windows windows = KernelHarness.windows(random, width, height, radius, radius);
        FloatPlane[] into = FloatPlane.several(sums.length);
        SteeredFilter filter = kernels.steeredFilter();
        return () -> filter.apply(weights, sums, windows, into);
    }

    private static Runnable blur(Kernels kernels, Random random) {
        FloatPlane plane = noise(random, SITE.width(), SITE.height());
        FloatPlane into = new FloatPlane();
        float[] taps = new Gaussian(1.5f).taps();
        Blur blur = kernels.blur();
        return () -> blur.apply(plane, taps, into);
    }

    private static Mask hole() {
        return new Mask(SITE.width(), SITE.height()).add(HOLE);
    }

    private static FloatPlane[] colours(Random random) {
        return Stream.generate(() -> new Ground(random.nextLong()).plane(SITE.width(), SITE.height(), 0, 0))
                .limit(3)
                .toArray(FloatPlane[]::new);
    }

    private static Runnable harmonicFill(Kernels kernels, Random random) {
        FloatPlane[] planes = colours(random);
        Mask hole = hole();
        HarmonicFill harmonicFill = kernels.harmonicFill();
        return () -> harmonicFill.fill(hole, planes);
    }

    private static Runnable pyramid(Kernels kernels, Random random) {
        FloatPlane fine = noise(random, WIDTH / 4, HEIGHT / 4);
        FloatPlane into = new FloatPlane();
        Pyramid pyramid = kernels.pyramid();
        return () -> pyramid.halve(fine, into);
    }

    private static Runnable patchFlow(Kernels kernels, Random random) {
        Ground ground = new Ground(random.nextLong());
        FloatPlane from = ground.plane(SITE.width() / 2, SITE.height() / 2, 0, 0);
        FloatPlane to = ground.plane(from.width(), from.height(), 0.6, -0.3);
        FloatPlane still = new FloatPlane(PatchFlow.nodes(from.width()), PatchFlow.nodes(from.height()));
        Matches matches = new Matches();
        PatchFlow flow = kernels.patchFlow();
        return () -> flow.match(from, to, still, still, matches);
    }

    /** A frame, under a slight zoom and turn. */
    private static Runnable runBlend(Kernels kernels, Random random) {
        Plane source = new Plane(WIDTH + 20, HEIGHT + 20, 8);
        Plane into = new Plane(WIDTH, HEIGHT, 8);
        random.nextBytes(source.bytes());
        long sample = 1L << RunBlend.Axis.FRACTION_BITS;
        long slope = sample / 1000;
        RunBlend.Axis across = new RunBlend.Axis(5 * sample, RunBlend.RUN * (sample + slope), -slope);
        RunBlend.Axis down = new RunBlend.Axis(5 * sample, RunBlend.RUN * slope, sample + slope);
        int[] shares = random.ints(WIDTH / RunBlend.RUN, 1, RunBlend.STEPS + 1).toArray();
        RunBlend blend = kernels.runBlend();
        return () -> blend.blend(source, across, down, shares, into);
    }

    private static Runnable warp(Kernels kernels, Random random) {
        Plane source = new Plane(WIDTH, HEIGHT, 8);
        random.nextBytes(source.bytes());
        Points points = new Points();
        for (int y = HOLE.y(); y < HOLE.bottom(); y++) {
            for (int x = HOLE.x(); x < HOLE.right(); x++) {
                points.add(1.01f * x + 0.004f * y + 0.3f, 1.01f * y - 0.004f * x + 0.6f);
            }
        }
        Warp warp = kernels.warp();
        return () -> warp.sample(source, Warp.Filter.SHARP, points);
    }

    /** Two thirds of the patch are known, as at a hole's edge. */
    private static Runnable patchScan(Kernels kernels, Random random) {
        Exemplars exemplars = Exemplars.of(colours(random), hole(), PATCH);
        PatchQuery query = new PatchQuery(Norm.SQUARED, 3 * PATCH * PATCH);
        for (int term = 0; term < 2 * PATCH * PATCH; term++) {
            query.add(exemplars.offsetOf(term % 3, term / 3 % PATCH, term / 3 / PATCH), random.nextFloat(255), 1);
        }
        PatchScan scan = kernels.patchScan();
        scan.load(exemplars);
        return () -> scan.nearest(query, Rect.ofSize(exemplars.width(), exemplars.height()));
    }

    /** Builds the index, and asks it once for each patch that the hole takes. */
    private static Runnable coefficientIndex(Kernels kernels, Random random) {
        FloatPlane[] colours = colours(random);
        Exemplars exemplars = Exemplars.of(colours, hole(), PATCH);
        Dct transform = new Dct(PATCH, 8);
        List<Spectrum> queries = new ArrayList<>();
        for (int y = HOLE.y(); y < HOLE.bottom(); y += PATCH) {
            for (int x = HOLE.x(); x < HOLE.right(); x += PATCH) {
                Spectrum query = new Spectrum(3 * transform.kept());
                for (int c = 0; c < 3; c++) {
                    transform.addStrongest(colours[c].data(), y * SITE.width() + x, SITE.width(), c, query);
                }
                queries.add(query);
            }
        }
        CoefficientIndex index = kernels.coefficientIndex();
        return () -> {
            index.load(exemplars, transform);
            queries.forEach(query -> index.best(query, 40));
        };
    }
}
