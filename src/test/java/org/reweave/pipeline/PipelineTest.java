package org.reweave.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;

@Timeout(30)
class PipelineTest {
    private static final VideoFormat FORMAT = Ground.format(4, 4);

    private final List<String> events = new CopyOnWriteArrayList<>();

    private Source counting(long frames, LongConsumer beforeEach) {
        return new Source() {
            private long next;

            @Override
            public VideoFormat format() {
                return FORMAT;
            }

            @Override
            public OptionalLong expectedFrames() {
                return OptionalLong.empty();
            }

            @Override
            public boolean read(Slot slot) {
                beforeEach.accept(next);
                slot.frame().setTime(next, 1);
                return next++ < frames;
            }

            @Override
            public void close() {
                events.add("source closed");
            }
        };
    }

    private Stage stage(int lookahead, int lookbehind, Consumer<FrameWindow> work) {
        return new Stage() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public int lookahead() {
                return lookahead;
            }

            @Override
            public int lookbehind() {
                return lookbehind;
            }

            @Override
            public void process(FrameWindow frames) {
                work.accept(frames);
            }

            @Override
            public void close() {
                events.add("stage closed");
            }
        };
    }

    private Sink sink(LongConsumer onWrite, Runnable onFinish) {
        return new Sink() {
            @Override
            public void write(Slot slot) {
                onWrite.accept(slot.frame().time());
            }

            @Override
            public void finish() {
                onFinish.run();
            }

            @Override
            public void commit() {
                events.add("committed");
            }

            @Override
            public void close() {
                events.add("sink closed");
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 5, 5", "3, 5, 0", "200, 0, 0", "200, 7, 4", "200, 1, 20"})
    void shouldShowEachStageItsNeighboursInOrder(int count, int ahead, int behind) throws InterruptedException {
        Consumer<FrameWindow> check = frames -> {
            long number = frames.current().number();
            assertThat(frames.ahead()).isEqualTo(Math.min(ahead, count - 1 - number));
            assertThat(frames.behind()).isEqualTo(Math.min(behind, number));
            for (int offset = -frames.behind(); offset <= frames.ahead(); offset++) {
                assertThat(frames.at(offset).frame().time()).isEqualTo(number + offset);
            }
        };
        List<Long> written = new ArrayList<>();
        try (Pipeline pipeline = new Pipeline(counting(count, number -> {}))) {
            pipeline.add(stage(ahead, behind, check))
                    .add(stage(ahead, behind, check))
                    .add(sink(written::add, () -> {}));
            assertThat(pipeline.run(done -> {}).frames()).isEqualTo(count);
        }
        assertThat(written).isEqualTo(LongStream.range(0, count).boxed().toList());
        assertThat(events).startsWith("committed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "first", "second", "write", "finish", "progress"})
    void shouldStopCloseAndReportWhenAnyPartFails(String component) {
        RuntimeException failure = new IllegalStateException(component);
        BiConsumer<String, Long> trip = (place, number) -> {
            if (place.equals(component) && number == 40) {
                throw failure;
            }
        };
        try (Pipeline pipeline = new Pipeline(
                counting(component.equals("finish") ? 50 : Long.MAX_VALUE, n -> trip.accept("source", n)))) {
            pipeline.add(stage(
                            0,
                            0,
                            frames -> trip.accept("first", frames.current().number())))
                    .add(stage(
                            3,
                            2,
                            frames -> trip.accept("second", frames.current().number())))
                    .add(sink(n -> {}, () -> {}))
                    .add(sink(n -> trip.accept("write", n), () -> trip.accept("finish", 40L)));
            assertThatThrownBy(() -> pipeline.run(n -> trip.accept("progress", n)))
                    .isSameAs(failure);
        }
        assertThat(events)
                .containsExactly("sink closed", "sink closed", "stage closed", "stage closed", "source closed");
    }

    @Test
    void shouldHoldAStageWithinItsLeadOverTheNext() throws InterruptedException {
        AtomicLong finished = new AtomicLong();
        List<Long> leads = new ArrayList<>();
        Stage leader = new Stage() {
            @Override
            public String name() {
                return "leader";
            }

            @Override
            public OptionalInt mostLead() {
                return OptionalInt.of(2);
            }

            @Override
            public void process(FrameWindow frames) {
                leads.add(frames.current().number() + 1 - finished.get());
            }
        };
        try (Pipeline pipeline = new Pipeline(counting(40, number -> {}))) {
            pipeline.add(leader).add(stage(0, 0, frames -> {
                LockSupport.parkNanos(1_000_000);
                finished.incrementAndGet();
            }));
            pipeline.run(frames -> {});
        }
        assertThat(leads).hasSize(40).allMatch(lead -> lead <= 2);
    }

    @Test
    void shouldStopAnEndlessRunWhenInterrupted() {
        Thread caller = Thread.currentThread();
        try (Pipeline pipeline = new Pipeline(counting(Long.MAX_VALUE, number -> {}))) {
            pipeline.add(sink(
                    number -> {
                        if (number == 10) {
                            caller.interrupt();
                        }
                    },
                    () -> {}));
            assertThatThrownBy(() -> pipeline.run(done -> {})).isInstanceOf(InterruptedException.class);
        }
        assertThat(events).containsExactly("sink closed", "source closed");
    }

    /** A thread that spins or polls is never in the state WAITING, and the test then runs out of time. */
    @Test
    void shouldPutTheSourceAndLaterStagesToSleepWhileAStageWorks() throws InterruptedException {
        List<Thread> others = new CopyOnWriteArrayList<>();
        LongConsumer enlist = number -> {
            if (number == 0) {
                others.add(Thread.currentThread());
            }
        };
        try (Pipeline pipeline = new Pipeline(counting(100, enlist))) {
            pipeline.add(stage(0, 0, frames -> {
                while (frames.current().number() == 1
                        && others.stream()
                                        .filter(other -> other.getState() == Thread.State.WAITING)
                                        .count()
                                < 2) {
                    Cancellation.check();
                    Thread.yield();
                }
            }));
            pipeline.add(sink(enlist, () -> {}));
            assertThat(pipeline.run(done -> {}).frames()).isEqualTo(100);
        }
    }
}
