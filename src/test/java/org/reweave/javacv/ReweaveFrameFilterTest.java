package org.reweave.javacv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_ABGR;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;

import java.io.IOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameFilter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Restoration;
import org.reweave.ReweaveException;
import org.reweave.testing.Await;

@Timeout(120)
class ReweaveFrameFilterTest {
    private final Pan grey = new Pan(1);
    private final List<Frame> pulled = new ArrayList<>();
    private ReweaveFrameFilter filter;

    private void start(Consumer<Restoration> setup) throws IOException {
        filter = new ReweaveFrameFilter(25, setup.andThen(job -> job.box(Pan.BOX)));
        filter.start();
    }

    @AfterEach
    void close() throws IOException {
        filter.close();
    }

    private void pass(Frame frame) throws IOException {
        filter.push(frame);
        for (Frame next; (next = filter.pull()) != null; ) {
            pulled.add(next.image == null ? next : next.clone());
        }
    }

    private void passAll(Pan pan, int frames) throws IOException {
        for (int i = 0; i < frames; i++) {
            pass(pan.draw(i));
        }
        pass(null);
    }

    private static Frame sound(long timestamp, Buffer... samples) {
        Frame frame = new Frame();
        frame.samples = samples;
        frame.sampleRate = 8000;
        frame.audioChannels = samples.length;
        frame.timestamp = timestamp;
        return frame;
    }

    @ParameterizedTest
    @CsvSource({"1, -1", "3, -1", "4, 3", "4, 0"})
    void shouldRestorePaddedRowsFromAReusedBuffer(int channels, int alpha) throws IOException {
        start(job -> {});
        filter.setPixelFormat(alpha == 0 ? AV_PIX_FMT_ABGR : AV_PIX_FMT_NONE);
        Pan pan = new Pan(channels);

        passAll(pan, 40);

        assertThat(pulled).hasSize(40).allMatch(frame -> frame.imageChannels == channels);
        for (int i = 0; i < 40; i++) {
            Pan.assertRestored(pulled.get(i), i, channels, alpha);
        }
        assertThat(filter.report().orElseThrow().frames()).isEqualTo(40);
    }

    @Test
    void shouldKeepSoundAndTimestampsInOrder() throws IOException {
        start(job -> job.lookahead(5));
        ShortBuffer reused = ShortBuffer.allocate(4);
        for (int i = 0; i < 20; i++) {
            Frame picture = grey.draw(i);
            picture.timestamp = 4L * i * i;
            pass(picture);
            pass(sound(
                    (2L * i + 1) * (2 * i + 1),
                    reused.put(1, (short) i).position(1).limit(2)));
            assertThat(reused.position()).isOne();
        }
        pass(null);

        assertThat(pulled)
                .extracting(frame -> frame.timestamp)
                .isEqualTo(LongStream.range(0, 40).map(i -> i * i).boxed().toList());
        for (int i = 0; i < 20; i++) {
            assertThat(pulled.get(2 * i + 1).samples).containsExactly(ShortBuffer.wrap(new short[] {(short) i}));
        }
    }

    @Test
    void shouldPassEveryKindOfSoundAndDataWithoutAPicture() throws IOException {
        start(job -> {});
        Frame frame = sound(
                7,
                ByteBuffer.wrap(new byte[] {1, 2}),
                IntBuffer.wrap(new int[] {3, 4}),
                FloatBuffer.wrap(new float[] {5, 6}),
                DoubleBuffer.wrap(new double[] {7, 8}));
        frame.data = ByteBuffer.wrap(new byte[] {9});

        pass(frame);
        pass(null);

        assertThat(pulled).singleElement().satisfies(copy -> {
            assertThat(copy.samples).containsExactly(frame.samples);
            assertThat(copy.data).isEqualTo(frame.data).isNotSameAs(frame.data);
            assertThat(List.of(copy.sampleRate, copy.audioChannels)).containsExactly(8000, 4);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void shouldHoldLittleMoreThanTheLookahead(int lookahead) throws IOException {
        start(job -> job.lookahead(lookahead));
        for (int i = 0; i < 100; i++) {
            pass(grey.draw(i));
            assertThat(i + 1 - pulled.size()).isBetween(Math.min(i, lookahead), lookahead + 20);
        }
    }

    @Test
    void shouldLetSoundOvertakePicturesThatHaveCeased() throws IOException {
        start(job -> {});
        pass(grey.draw(0));
        for (int i = 0; i < 3000; i++) {
            pass(sound(i, ShortBuffer.allocate(1)));
        }
        assertThat(pulled).hasSize(2000);
        pass(null);
        assertThat(pulled)
                .hasSize(3001)
                .filteredOn(frame -> frame.image == null)
                .extracting(frame -> frame.timestamp)
                .isSorted();
    }

    @Test
    void shouldRefuseRatherThanBlockACallerThatNeverPulls() throws IOException {
        start(job -> job.lookahead(0));
        Frame still = grey.draw(0);
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 300; i++) {
                        filter.push(still);
                    }
                })
                .hasMessageContaining("pull()");
        pass(null);
        assertThat(pulled).hasSizeGreaterThan(250);
    }

    @ParameterizedTest
    @CsvSource({
        "16, 1, 130, 72, 16 bits",
        "8, 2, 260, 72, 2 channels",
        "8, 3, 130, 72, planar",
        "8, 1, -130, 72, negative",
        "8, 1, 130, 0, 130x0",
        "8, 1, 130, 100, 13000 bytes"
    })
    void shouldNameWhatIsWrongWithAPictureAndGoOn(int depth, int channels, int stride, int height, String cause)
            throws IOException {
        start(job -> {});
        Frame bad = new Pan(1).draw(0);
        bad.imageDepth = depth;
        bad.imageChannels = channels;
        bad.imageStride = stride;
        bad.imageHeight = height;

        assertThatThrownBy(() -> filter.push(bad))
                .isInstanceOf(FrameFilter.Exception.class)
                .hasMessageContaining(cause);
        passAll(grey, 2);
        assertThat(pulled).hasSize(2);
    }

    @Test
    void shouldThrowWhatFailsOnTheJobsThreads() throws IOException {
        Error failure = new OutOfMemoryError("no room");
        start(job -> job.output(frame -> {
            throw failure;
        }));
        assertThatThrownBy(() -> passAll(grey, 200))
                .isInstanceOf(FrameFilter.Exception.class)
                .hasCauseReference(failure);
        assertThatThrownBy(filter::pull).hasMessage("no room");
    }

    @Test
    void shouldFailWhenThePicturesChange() throws IOException {
        start(job -> {});
        pass(grey.draw(0));
        assertThatThrownBy(() -> passAll(new Pan(3), 5))
                .hasCauseInstanceOf(ReweaveException.class)
                .hasMessageContaining("BGR 130x72");
    }

    @Test
    void shouldFailIfTheJobSkipsPictures() throws IOException {
        start(job -> job.from("2f"));
        assertThatThrownBy(() -> passAll(grey, 5)).hasMessageContaining("from()");
    }

    @Test
    void shouldCompareSideBySide() throws IOException {
        start(Restoration::compare);
        passAll(new Pan(4), 2);
        assertThat(pulled).extracting(frame -> frame.imageWidth).containsExactly(2 * Pan.WIDTH, 2 * Pan.WIDTH);
        assertThat(((ByteBuffer) pulled.get(1).image[0]).get(3)).isEqualTo((byte) 255);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 50})
    void shouldStopEarlyWithoutAThreadLeftAndStartAfresh(int frames) throws IOException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        start(job -> {});
        for (int i = 0; i < frames; i++) {
            filter.push(grey.draw(100 + i));
        }

        filter.restart();

        Await.until(
                "the job's threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .allMatch(thread ->
                                before.contains(thread) || !thread.getName().startsWith("reweave")));
        passAll(grey, 16);
        assertThat(pulled).hasSize(16);
        Pan.assertRestored(pulled.get(8), 8, 1, -1);
    }

    @Test
    void shouldRefuseCallsOutOfTurn() throws IOException {
        start(job -> {});
        assertThatThrownBy(filter::start).hasMessageContaining("stop()");
        pass(null);
        assertThatThrownBy(() -> filter.push(grey.draw(0))).hasMessageContaining("restart()");
        filter.release();
        assertThatThrownBy(filter::pull).hasMessageContaining("start()");
    }
}
