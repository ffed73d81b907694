package org.reweave.mask.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Times;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.Clock;
import org.reweave.mask.Span;

class OverlayDataTest {
    @Test
    void shouldKeepEveryFrameOfAPathWithinItsTolerance() {
        Random random = new Random(1);
        List<Keyframe> frames = new ArrayList<>();
        double speed = 0;
        double x = 0;
        for (int t = 0; t < 300; t++) {
            speed = t % 50 == 0 ? random.nextDouble(-4, 4) : speed;
            x += speed;
            frames.add(new Keyframe(t / 29.97, x + random.nextDouble(0.1), 7, Math.min(1, t / 10.0)));
        }

        Appearance appearance = Appearance.through(new Span(0, 10), frames);

        assertThat(appearance.keys()).hasSizeLessThan(14);
        for (Keyframe frame : frames) {
            assertThat(appearance.at(frame.seconds()).x()).isCloseTo(frame.x(), within(0.4));
            assertThat(appearance.at(frame.seconds()).opacity()).isCloseTo(frame.opacity(), within(0.03));
        }
    }

    @Test
    void shouldPackAMatteNearlyExactlyAndThenExactly() {
        Random random = new Random(2);
        Matte matte = Matte.of(new Mask(9, 7).add(new Rect(2, 2, 3, 2)));
        for (int i = 0; i < 63; i++) {
            matte.alpha().data()[i] = random.nextFloat();
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                matte.ink().data(c)[i] = random.nextFloat(-140, 270);
            }
        }

        PackedMatte packed = PackedMatte.of(matte);

        Matte once = packed.unpack();
        assertThat(once.hole().sameAs(matte.hole())).isTrue();
        assertThat(once.alpha().data()).containsExactly(matte.alpha().data(), within(1e-4f));
        assertThat(once.ink().data(2)).containsExactly(matte.ink().data(2), within(0.01f));
        Matte twice = PackedMatte.of(packed.hole(), packed.blend()).unpack();
        assertThat(twice.alpha().data()).isEqualTo(once.alpha().data());
        assertThat(twice.ink().data(0)).isEqualTo(once.ink().data(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {23.976, 25, 29.97, 60})
    void shouldPrintASpanThatHoldsTheSameFramesWhenItIsReadBack(double rate) {
        for (int first = 1; first < 3000; first += 7) {
            Span read = new Span(
                    Times.parse(Clock.of(first / rate)).toNanos() / 1e9,
                    Times.parse(Clock.of((first + 5) / rate)).toNanos() / 1e9);

            int start = first;
            assertThat(IntStream.range(first - 1, first + 7).filter(t -> read.contains(t / rate)))
                    .containsExactly(start, start + 1, start + 2, start + 3, start + 4);
        }
    }
}
