package org.reweave.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class GlobalMotionEstimatorTest {
    private static final VideoFormat FORMAT = Ground.format(480, 272);

    private static MaskedPicture pictureOf(DoubleBinaryOperator luma, Rect hole) {
        Slot slot = new Slot(FORMAT);
        slot.frame().copyFrom(Videos.covered(Ground.draw(FORMAT, luma), hole, 255));
        slot.hole().add(hole);
        PictureStructure.FRAME.in(slot).take(slot);
        return PictureStructure.FRAME.in(slot);
    }

    private static Optional<AffineMotion> motion(DoubleBinaryOperator now, DoubleBinaryOperator before, Rect hole) {
        try (Kernels kernels = Devices.cpu(1)) {
            return new GlobalMotionEstimator(kernels).between(pictureOf(now, hole), pictureOf(before, hole));
        }
    }

    @ParameterizedTest
    @CsvSource({"45, -12, 0, 40", "6, 3, 0.02, 240"})
    void shouldFollowAFastPanOrSeePastAHugeHole(float u, float v, float zoom, int holeWidth) {
        Ground ground = new Ground(5);
        AffineMotion global = motion(
                        (x, y) -> ground.at((x + u + zoom * x) / 3, (y + v + zoom * y) / 3),
                        (x, y) -> ground.at(x / 3, y / 3),
                        Rect.ofSize(holeWidth, 272))
                .orElseThrow();
        assertThat(global.uAt(100, 100)).isCloseTo(u + 100 * zoom, within(0.4f));
        assertThat(global.vAt(100, 100)).isCloseTo(v + 100 * zoom, within(0.4f));
        assertThat(global.inverse().uAt(100 + global.uAt(100, 100), 100 + global.vAt(100, 100)))
                .isCloseTo(-global.uAt(100, 100), within(1e-3f));
    }

    @Test
    void shouldTellACutFromAFlash() {
        Ground ground = new Ground(5);
        assertThat(motion(new Ground(6)::at, ground::at, Rect.EMPTY)).isEmpty();
        assertThat(motion((x, y) -> 1.3 * ground.at(x, y) + 10, ground::at, Rect.EMPTY))
                .isPresent();
    }
}
