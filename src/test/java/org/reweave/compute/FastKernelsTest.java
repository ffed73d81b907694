package org.reweave.compute;

import static org.reweave.compute.KernelHarness.compare;
import static org.reweave.compute.KernelHarness.exemplars;
import static org.reweave.compute.KernelHarness.values;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.ScatteredPoints;

/** The kernels that have a version for vectors and one for a device. */
@ParameterizedClass
@EnumSource(names = {"VECTOR", "OPENCL", "FAILING"})
record FastKernelsTest(KernelHarness.Fast fast) {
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
}
