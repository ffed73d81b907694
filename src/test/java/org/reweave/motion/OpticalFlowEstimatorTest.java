package org.reweave.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;

class OpticalFlowEstimatorTest {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 144;
    private static final Rect HOLE = new Rect(70, 50, 50, 40);

    private final Ground ground = new Ground(3);

    private static FloatPlane drawn(DoubleBinaryOperator luma) {
        FloatPlane plane = new FloatPlane(WIDTH, HEIGHT);
        for (int i = 0; i < plane.size(); i++) {
            plane.data()[i] =
                    HOLE.contains(i % WIDTH, i / WIDTH) ? Float.NaN : (float) luma.applyAsDouble(i % WIDTH, i / WIDTH);
        }
        return plane;
    }

    /** The worst error of the nodes in an area, in pixels. */
    private static double worstError(FlowField flow, AffineMotion truth, Rect area) {
        double worst = 0;
        for (int node = 0; node < flow.u().size(); node++) {
            float x = FlowField.centre(node % flow.u().width());
            float y = FlowField.centre(node / flow.u().width());
            if (area.contains((int) x, (int) y)) {
                worst = Math.max(
                        worst,
                        Math.hypot(
                                flow.u().data()[node] - truth.uAt(x, y),
                                flow.v().data()[node] - truth.vAt(x, y)));
            }
        }
        return worst;
    }

    private FlowField flowBetween(FloatPlane from, FloatPlane to) {
        try (Kernels kernels = Devices.cpu(1)) {
            return new OpticalFlowEstimator(kernels).estimate(from, to, AffineMotion.STILL);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 0, 0",
        "0.4, -0.3, 0, 0, 0",
        "11.5, -6.2, 0, 0, 0",
        "-2, 1, 0.02, 0, 0",
        "1, -3, 0, 0.02, 0",
        "3.3, 1, 0, 0, 25"
    })
    void shouldFindAPanZoomOrTurnAcrossAHole(float u, float v, float zoom, float turn, float luma) {
        AffineMotion truth = new AffineMotion(u, zoom, -turn, v, turn, zoom);
        FloatPlane from = drawn((x, y) ->
                luma + ground.at(x + truth.uAt((float) x, (float) y), y + truth.vAt((float) x, (float) y)));
        assertThat(worstError(flowBetween(from, drawn(ground::at)), truth, HOLE.grow(16)))
                .isLessThan(0.2);
    }

    @Test
    void shouldTellTwoMotionsApart() {
        FlowField flow = flowBetween(drawn((x, y) -> ground.at(x + (y < 110 ? 1 : -4), y)), drawn(ground::at));
        assertThat(worstError(flow, new AffineMotion(1, 0, 0, 0, 0, 0), HOLE)).isLessThan(0.2);
        assertThat(worstError(flow, new AffineMotion(-4, 0, 0, 0, 0, 0), new Rect(20, 122, 150, 16)))
                .isLessThan(0.2);
    }
}
