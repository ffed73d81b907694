package org.reweave.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AffineLeastSquaresTest {
    private static final AffineMotion TRUTH = new AffineMotion(3, 0.02f, -0.01f, -2, 0.03f, 0.05f);

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void shouldRecoverAMotionFromFlowOrFromGradients(boolean fromFlow) {
        Random random = new Random(1);
        AffineLeastSquares equations = new AffineLeastSquares(200, 100);
        for (int i = 0; i < 20; i++) {
            float x = random.nextFloat(200);
            float y = random.nextFloat(100);
            float slope = random.nextFloat(-1, 3);
            if (fromFlow) {
                equations.addFlow(x, y, TRUTH.uAt(x, y), TRUTH.vAt(x, y), 1 + i, 1, 0);
            } else {
                equations.addGradient(x, y, 2, slope, 2 * TRUTH.uAt(x, y) + slope * TRUTH.vAt(x, y), 1 + i);
            }
        }
        assertClose(equations.solve(0, 0), TRUTH);
    }

    /** Two points at ±2 with flow ±1 have a variance of 4, so a slope ridge of 4 halves their slope of 0.5. */
    @Test
    void shouldShrinkSlopesByTheirRidge() {
        AffineLeastSquares equations = new AffineLeastSquares(1, 1);
        equations.addFlow(-2, 0, -1, 7, 3, 1, 0);
        equations.addFlow(2, 0, 1, 7, 3, 1, 0);
        assertClose(equations.solve(0, 4), new AffineMotion(0, 0.25f, 0, 7, 0, 0));
    }

    private static void assertClose(AffineMotion found, AffineMotion expected) {
        for (int corner = 0; corner < 3; corner++) {
            int x = 100 * (corner & 1);
            int y = 50 * (corner & 2);
            assertThat(found.uAt(x, y)).isCloseTo(expected.uAt(x, y), within(1e-3f));
            assertThat(found.vAt(x, y)).isCloseTo(expected.vAt(x, y), within(1e-3f));
        }
    }
}
