package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Await;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

@Timeout(30)
class DeadlineInpainterTest {
    private static final VideoFormat FORMAT = Ground.format(64, 48);
    private static final Rect LOST = new Rect(20, 16, 16, 12);

    @ParameterizedTest
    @CsvSource({"100, 1", "200, 2"})
    void shouldHandALateResultToALaterFrameOfTheSameScene(int laterScene, int inventions) {
        Semaphore leave = new Semaphore(0);
        AtomicInteger count = new AtomicInteger();
        SpatialInpainter slow = (picture, lost, scene) -> {
            leave.acquireUninterruptibly();
            count.incrementAndGet();
            picture.copyFrom(Videos.covered(picture, LOST, 33));
            return true;
        };
        Mask lost = new Mask(64, 48).add(LOST);
        Frame later = Ground.draw(FORMAT, (x, y) -> laterScene);
        try (SpatialInpainter hurried = new DeadlineInpainter(slow, FORMAT)) {
            assertThat(hurried.invent(Ground.draw(FORMAT, (x, y) -> 100), lost, lost.bounds()))
                    .isFalse();
            leave.release(2);

            Await.until("the result", () -> hurried.invent(later, lost, lost.bounds()));
        }

        assertThat(later.plane(0).get(25, 20)).isEqualTo(33);
        assertThat(count).hasValue(inventions);
    }
}
