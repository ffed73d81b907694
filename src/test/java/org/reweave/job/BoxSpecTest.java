package org.reweave.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.FrameClock;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Span;
import org.reweave.testing.Ground;

class BoxSpecTest {
    private static final VideoFormat FORMAT = Ground.format(200, 100);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "20,10,40,30",
                " 20, 10, 40, 30 ",
                "10%,10%,20%,30%",
                "x=20:y=10:w=40:h=30",
                "delogo=W=40:H=30:X=20:Y=10",
                "20px,10,20%,30"
            })
    void shouldReadEverySpelling(String text) {
        assertThat(BoxSpec.parse(text)
                        .on(FORMAT, FrameClock.steady(FORMAT.timing()))
                        .rect())
                .isEqualTo(new Rect(20, 10, 40, 30));
    }

    @ParameterizedTest
    @CsvSource({"1:05-1:30.5, 65, 90.5", "2-, 2, Infinity", "-1:00:00, -Infinity, 3600", ".5s-3s, 0.5, 3"})
    void shouldReadTimes(String span, double from, double to) {
        assertThat(BoxSpec.parse("0,0,5,5@" + span).on(FORMAT, FrameClock.steady(FORMAT.timing())))
                .isEqualTo(new BoxMask(Rect.ofSize(5, 5), new Span(from, to)));
    }

    @Test
    void shouldClipWhatOverhangs() {
        assertThat(BoxSpec.parse("-10,90,30,50")
                        .on(FORMAT, FrameClock.steady(FORMAT.timing()))
                        .rect())
                .isEqualTo(new Rect(0, 90, 20, 10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1,2,3",
                "1,2,3,4,5",
                "1,2,0,4",
                "a,b,c,d",
                "x=1:x=2:w=3:h=4",
                "1,2,3,4@5",
                "1,2,3,4@5-2",
                "1,2,3,4@a-b"
            })
    void shouldRefuseNonsense(String text) {
        assertThatThrownBy(() -> BoxSpec.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
}
