package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.device.Devices;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.compute.vector.VectorKernels;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.testing.Needs;

/** Gives a plain kernel and a fast one the same seeded inputs, at tiny, odd and larger sizes, and compares them. */
final class KernelHarness {
    private static final int[][] SMALL_SIZES = {{1, 1}, {1, 9}, {9, 1}, {2, 3}, {16, 16}, {17, 33}};

    private static final int FAILING_CALL = 14;

    enum Fast {
        VECTOR,
        OPENCL,
        /** OpenCL that fails part of the way through, after which the CPU takes over. */
        FAILING,
        /** OpenCL on a simulator, which is too slow for any but the small sizes. */
        SIMULATED
    }

    /** Draws its input from {@code random} alone, and returns all that the kernel computed. */
    @FunctionalInterface
    interface Trial<K> {
        float[] run(K kernel, Random random, int width, int height);
    }

    private KernelHarness() {}

    /** One kernel serves all sizes, so that what it leaves in its workspace is tested too. */
    static <K> void compare(Fast fast, Function<Kernels, K> kind, float tolerance, Trial<K> trial) {
        compare(fast, kind, kind, tolerance, trial);
    }

    /** The same with a definition that is not the plain table's own kernel. */
    static <K> void compare(
            Fast fast, Function<Kernels, K> kind, Function<Kernels, K> definition, float tolerance, Trial<K> trial) {
        try (Kernels plainTable = new PlainKernels(1);
                Kernels fastTable = open(fast)) {
            K plain = definition.apply(plainTable);
            K tested = kind.apply(fastTable);
            // The versions of the patch flow share their search, and differ in the sums that it is given.
            if (!(plain instanceof PatchFlow)) {
                assertThat(tested).as("the fast kernel").doesNotHaveSameClassAs(plain);
            }
            List<int[]> sizes = sizes(fast);
            boolean telling = false;
            for (int seed = 0; seed < sizes.size(); seed++) {
                int width = sizes.get(seed)[0];
                int height = sizes.get(seed)[1];
                float[] expected = trial.run(plain, new Random(seed), width, height);
                telling |= IntStream.range(1, expected.length)
                        .anyMatch(i -> Math.abs(expected[i] - expected[i - 1]) > 2 * tolerance);
                assertClose(
                        trial.run(tested, new Random(seed), width, height),
                        expected,
                        tolerance,
                        "%dx%d, seed %d".formatted(width, height, seed));
            }
            assertThat(telling)
                    .as("results that vary by more than the tolerance")
                    .isTrue();
            assertThat(fastTable.description().contains(", then CPU")).isEqualTo(fast == Fast.FAILING);
        }
    }

    private static List<int[]> sizes(Fast fast) {
        List<int[]> sizes = new ArrayList<>(List.of(SMALL_SIZES));
        if (fast != Fast.SIMULATED) {
            sizes.add(new int[] {331, 257});
            Random random = new Random(1);
            for (int i = 0; i < 14; i++) {
                sizes.add(new int[] {random.nextInt(1, 150), random.nextInt(1, 100)});
            }
        }
        return sizes;
    }

    private static Kernels open(Fast fast) {
        if (fast == Fast.VECTOR) {
            return new VectorKernels(3);
        }
        Needs.openCl();
        if (fast == Fast.FAILING) {
            return Devices.preferring(() -> WatchedDriver.failingAt(FAILING_CALL), 2, warning -> {});
        }
        return fast == Fast.SIMULATED ? Devices.on(new OclgrindDriver(), 2) : Devices.openCl(OptionalInt.empty(), 2);
    }

    static void assertClose(float[] actual, float[] expected, float tolerance, String trial) {
        assertThat(actual.length).as(trial).isEqualTo(expected.length);
        for (int i = 0; i < expected.length; i++) {
            if (Float.compare(actual[i], expected[i]) != 0 && !(Math.abs(actual[i] - expected[i]) <= tolerance)) {
                throw new AssertionError("%s: value %d is %s, not %s".formatted(trial, i, actual[i], expected[i]));
            }
        }
    }

    static FloatPlane noise(Random random, int width, int height) {
        FloatPlane plane = new FloatPlane(width, height);
        for (int i = 0; i < plane.size(); i++) {
            plane.data()[i] = random.nextFloat(255);
        }
        return plane;
    }

    static Mask blots(Random random, int width, int height) {
        Mask mask = new Mask(width, height);
        for (int blot = random.nextInt(4); blot > 0; blot--) {
            mask.add(Rect.around(
                    random.nextInt(width), random.nextInt(height), random.nextInt(1 + Math.min(width, height) / 4)));
        }
        return mask;
    }

    static float[] values(FloatPlane... planes) {
        FloatBuffer all = FloatBuffer.allocate(
                Stream.of(planes).mapToInt(FloatPlane::size).sum());
        Stream.of(planes).forEach(plane -> all.put(plane.data(), 0, plane.size()));
        return all.array();
    }

    static float[] values(int... ids) {
        float[] values = new float[ids.length];
        for (int i = 0; i < ids.length; i++) {
            values[i] = ids[i];
        }
        return values;
    }

    /** At least one: the picture is a patch wider than the holes reach. */
    static Exemplars exemplars(Random random, int width, int height) {
        int patch = random.nextInt(3) == 0 ? 3 : 9;
        Mask forbidden = new Mask(width + patch, height + patch - 1);
        blots(random, width, height).forEachRun((y, from, to) -> forbidden.add(new Rect(from, y, to - from, 1)));
        FloatPlane[] planes = new FloatPlane[random.nextInt(3) == 0 ? 1 : 3];
        Arrays.setAll(planes, c -> noise(random, forbidden.width(), forbidden.height()));
        return Exemplars.of(planes, forbidden, patch);
    }

    /** Ellipses of every direction, from round to thin, for a result of a size. */
    static SteeredFilter.Windows windows(Random random, int width, int height, int radius, int margin) {
        FloatPlane xx = Filters.scaled(noise(random, (width + 1) / 2, (height + 1) / 2), 0.002f);
        FloatPlane yy = Filters.scaled(noise(random, xx.width(), xx.height()), 0.002f);
        FloatPlane xy = new FloatPlane(xx.width(), xx.height());
        for (int i = 0; i < xy.size(); i++) {
            xy.data()[i] = random.nextFloat(-2, 2) * (float) Math.sqrt(xx.data()[i] * yy.data()[i]);
        }
        return new SteeredFilter.Windows(xx, xy, yy, radius, margin);
    }
}
