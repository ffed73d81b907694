package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.WatchedDriver;
import org.reweave.compute.device.Devices;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.FrontLayers;
import org.reweave.motion.Layer;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.MotionStage;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;

/** The blending of a hole that two layers meet, which a job comes to only after many frames. */
public class SeamShaderTest {
    private static final VideoFormat FORMAT = Ground.format(32, 32);

    @Test
    void shouldConfineALargeErrorToTheSeamAsTheCpuDoes() {
        try (Kernels device = Devices.on(WatchedDriver.sound(), 1);
                Kernels cpu = Devices.cpu(1)) {
            compareBlends(device, cpu);
        }
    }

    public static void compareBlends(Kernels device, Kernels cpu) {
        float[] expected = blend(cpu);
        assertThat(expected[16 * 32 + 16])
                .as("the middle, which keeps most of its 40 levels")
                .isBetween(80f, 105f);
        assertThat(blend(device)).containsExactly(expected, within(0.01f));
    }

    private static float[] blend(Kernels kernels) {
        Slot slot = new Slot(FORMAT);
        slot.frame().copyFrom(Ground.draw(FORMAT, (x, y) -> 112 + x / 2));
        slot.hole().add(new Rect(8, 8, 16, 16));
        new MotionStage(FORMAT, kernels, MotionStage.Directions.BACKWARD, 96).process(FrameWindow.of(slot));
        MaskedPicture masked = PictureStructure.FRAME.in(slot);
        HoleWindow window = new HoleWindow();
        window.draw(masked, masked.regions().get(0));
        FrontLayers.addTo(masked);
        HoleContext context = new HoleContext(FORMAT, kernels.device(), new Smoother(kernels));
        context.read(masked, window);
        context.keepBoundary();
        context.fillHarmonically();
        // With so unsure a harmonic fill, nothing fades to it.
        context.prior.doubt.change().uncertainty().fill(1e5f);

        FillCandidate candidate = new FillCandidate(FORMAT.layout(), Layer.BACK);
        candidate.clear(context.window());
        IntStream.range(0, context.window().area()).forEach(i -> candidate.found(i, 0, 0, 1));
        List.of(candidate.planes.overwrite()).forEach(plane -> plane.fill(80));
        new PoissonBlender(FORMAT.layout(), kernels).blendAndFade(context, candidate);
        FloatPlane luma = candidate.planes.read()[0];
        return Arrays.copyOf(luma.data(), luma.size());
    }
}
