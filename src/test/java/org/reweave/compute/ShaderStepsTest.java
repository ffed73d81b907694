package org.reweave.compute;

import static org.junit.jupiter.api.Assertions.fail;
import static org.reweave.compute.KernelHarness.blots;
import static org.reweave.compute.KernelHarness.noise;
import static org.reweave.compute.KernelHarness.values;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.device.Devices;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Single steps on a device, against their plain forms. */
class ShaderStepsTest {

    /** One group solves the small sizes. Others have levels of tiles, and the last has two launches for a level. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 9", "9, 1", "17, 33", "64, 33", "3000, 1", "331, 257", "900, 700"})
    void shouldFillHarmonicallyAsThePlainKernelDoes(int width, int height) {
        try (Kernels device = Devices.on(WatchedDriver.sound(), 1);
                Kernels cpu = new PlainKernels(1)) {
            compareHarmonicFills(device, cpu, width, height);
        }
    }

    static void compareHarmonicFills(Kernels device, Kernels cpu, int width, int height) {
        Random random = new Random(width);
        Mask unknown = blots(random, width, height).add(new Rect(width / 2, height / 2, width / 3, height));
        FloatPlane[] expected = {noise(random, width, height), noise(random, width, height)};
        Resident<FloatPlane[]> planes = Resident.of(Stream.of(expected)
                .map(plane -> new FloatPlane().copyFrom(plane))
                .toArray(FloatPlane[]::new));
        cpu.harmonicFill().fill(unknown, expected);

        device.device()
                .run(
                        () -> fail("no shader ran"),
                        launcher -> new HarmonicFillShaders()
                                .fill(
                                        launcher,
                                        planes.inOut(),
                                        Resident.of(new Mask[] {unknown, unknown})
                                                .in(),
                                        Extent.of(width, height, 2)));

        KernelHarness.assertClose(values(planes.read()), values(expected), 1e-2f, width + "x" + height);
    }
}
