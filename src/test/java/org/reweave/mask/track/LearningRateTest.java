package org.reweave.mask.track;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Rational;
import org.reweave.image.Timing;

class LearningRateTest {
    @ParameterizedTest
    @CsvSource({"100, 0.1", "50, 0.2", "25, 0.4", "24, 0.4", "5, 0.4"})
    void shouldLearnByTheSecondButNeverMuchFromOneFrame(int framesASecond, float share) {
        assertThat(new LearningRate(10).perFrame(Timing.fixedRate(new Rational(framesASecond, 1))))
                .isEqualTo(share);
    }
}
