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
    private static final Rect UNSEEN = new Rect(20, 16, 16, 12);

    @ParameterizedTest
    @CsvSource({"100, 1", "200, 2"})
    void shouldHandALateResultToALaterFrameOfTheSameScene(int laterScene, int inpaintings) {
        Semaphore leave = new Semaphore(0);
        AtomicInteger count = new AtomicInteger();
        SpatialInpainter slow = (picture, unseen, scene) -> {
            leave.acquireUninterruptibly();
            count.incrementAndGet();
            picture.copyFrom(Videos.covered(picture, UNSEEN, 33));
            return true;
        };
        Mask unseen = new Mask(64, 48).add(UNSEEN);
        Frame later = Ground.draw(FORMAT, (x, y) -> laterScene);
        try (SpatialInpainter timed = new DeadlineInpainter(slow, FORMAT)) {
            assertThat(timed.inpaint(Ground.draw(FORMAT, (x, y) -> 100), unseen, unseen.bounds()))
                    .isFalse();
            leave.release(2);

            Await.until("the result", () -> timed.inpaint(later, unseen, unseen.bounds()));
        }

        assertThat(later.plane(0).get(25, 20)).isEqualTo(33);
        assertThat(count).hasValue(inpaintings);
    }
}
