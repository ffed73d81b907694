package org.reweave.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.reweave.image.Frame;
import org.reweave.io.Closers;
import org.reweave.io.Commits;

/**
 * A source, a chain of stages and some sinks, each on its own thread around one ring of frames. The pipeline owns each
 * component from the moment that it is added, and closes it whatever happens. It runs once.
 */
public final class Pipeline implements AutoCloseable {
    /** Slots beyond those that the components hold, so that an uneven frame does not stall the others.  */
    private static final int SLACK = 2;

    private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

    /** After a stop, how long a live source's last frames may take, and then the sinks to finish. */
    private static final Duration TO_DRAIN = Duration.ofMillis(600);

    private static final Duration TO_FINISH = Duration.ofSeconds(8);

    /** How long a thread that is stuck in native I/O is waited for, before it is left behind. */
    private static final Duration FOR_IO = Duration.ofMillis(400);

    /** A stage may be inside an OpenCL compiler, which crashes if the process ends under it. */
    private static final Duration FOR_STAGES = Duration.ofSeconds(15);

    private final Source source;
    private final List<Stage> stages = new ArrayList<>();
    private final List<Sink> sinks = new ArrayList<>();
    private final Component gate = () -> "progress";
    private final StageThreads threads = new StageThreads();
    private final Meter meter = new Meter();
    private Optional<EventLoop> eventLoop = Optional.empty();
    private long firstNumber;
    private boolean keepsPart;
    private volatile boolean stopping;
    private volatile boolean reachedEnd;
    private volatile double secondsDone;

    public Pipeline(Source source) {
        this.source = source;
        keepsPart = !source.isStill();
    }

    public Source source() {
        return source;
    }

    public Pipeline add(Stage stage) {
        stages.add(stage);
        return this;
    }

    public Pipeline add(Sink sink) {
        sinks.add(sink);
        return this;
    }

    /** For a source that starts within its video, and whose frames are to be numbered as in the whole of that. */
    public Pipeline numberingFrom(long number) {
        firstNumber = number;
        return this;
    }

    /** Makes an interrupt end the run at once, with no output. */
    public Pipeline keepingNoPart() {
        keepsPart = false;
        return this;
    }

    public void serveFrom(EventLoop newEventLoop) {
        eventLoop = Optional.of(newEventLoop);
    }

    /**
     * Runs to the end of the source, telling {@code progress} how many frames have left the last stage. An interrupt
     * ends a live source in good order.
     *
     * @throws InterruptedException if an interrupt cut any other source short; its message says what was kept
     */
    public Measurements run(LongConsumer progress) throws InterruptedException {
        assign(new FrameRing(source.format(), ringSize(), firstNumber), progress);
        try {
            eventLoop.ifPresent(EventLoop::open);
            threads.start();
            awaitEnd();
        } finally {
            eventLoop.ifPresent(EventLoop::close);
            threads.cancelAll();
            threads.awaitUninterruptibly(components(), FOR_IO);
        }
        if (isCutShort() && !source.isLive()) {
            return meter.read(source, Optional.of(keepPart()));
        }
        Commits.all(sinks, Sink::commit);
        return meter.read(source, Optional.empty());
    }

    private boolean isCutShort() {
        return stopping && !reachedEnd;
    }

    private PartialResult keepPart() {
        List<Path> kept = new ArrayList<>();
        if (secondsDone > 0) {
            Commits.all(sinks, sink -> kept.addAll(sink.commitAsPart()));
        }
        return new PartialResult(kept, secondsDone);
    }

    private void assign(FrameRing ring, LongConsumer progress) {
        LongAdder reading = meter.counterFor(source);
        List<FrameRing.Reader> last = List.of();
        OptionalInt mostLead = OptionalInt.empty();
        for (Stage stage : stages) {
            FrameRing.Reader reader = ring.follow(last, stage.lookahead(), stage.lookbehind());
            if (mostLead.isPresent()) {
                last.get(0).lead(reader, mostLead.getAsInt());
            }
            mostLead = stage.mostLead();
            consume(stage, reader, () -> stage.process(reader), () -> {
                if (!stopping) {
                    stage.endOfStream();
                }
            });
            last = List.of(reader);
        }
        FrameRing.Reader passed = ring.follow(last, 0, 0);
        if (source.isLive()) {
            // A backlog is better kept at the source, which can drop it, than queued between the stages.
            passed.keepWithin(lookahead() + Math.max(2, stages.size() - 2));
        }
        threads.add(source, () -> produce(ring, reading));
        threads.add(gate, () -> watch(passed, progress));
        for (Sink sink : sinks) {
            FrameRing.Reader reader = ring.follow(List.of(passed), 0, 0);
            consume(sink, reader, () -> record(reader.current(), sink), () -> {
                if (isCutShort()) {
                    sink.cutShort();
                }
                sink.finish();
            });
        }
    }

    private static void record(Slot slot, Sink sink) {
        if (!slot.isOverlap() && (!slot.isReplay() || sink.showsReplays())) {
            sink.write(slot);
        }
    }

    private void awaitEnd() throws InterruptedException {
        try {
            while (!threads.await(eventLoop.isEmpty() ? FOR_EVER : Duration.ZERO)) {
                if (!eventLoop.orElseThrow().poll()) {
                    stop();
                }
            }
        } catch (InterruptedException interrupt) {
            if (!keepsPart) {
                throw interrupt;
            }
            stop();
            if (!source.isLive()) {
                throw new InterruptedException(keepPart().toString());
            }
        }
    }

    /** Lets the sinks finish with the frames that have passed the last stage. */
    private void stop() throws InterruptedException {
        stopping = true;
        source.stop();
        if (source.isLive() && threads.await(TO_DRAIN)) {
            return;
        }
        threads.cancel(gate);
        threads.cancel(source);
        stages.forEach(threads::cancel);
        if (!threads.await(TO_FINISH)) {
            throw new InterruptedException();
        }
    }

    /** One slot for the source, one for the sinks, and for each stage one and the frames that it looks at. */
    private int ringSize() {
        if (source.isStill()) {
            // A photograph may be huge, and has no next frame to overlap with. The second slot is for the stream's end.
            return 2;
        }
        return 2
                + SLACK
                + stages.size()
                + lookahead()
                + stages.stream().mapToInt(Stage::lookbehind).max().orElse(0);
    }

    /** Whether a sink would miss frames that the source passes over. */
    public boolean needsEveryFrame() {
        return sinks.stream().anyMatch(Sink::needsEveryFrame);
    }

    /** The frames by which the sinks trail the source. */
    public int lookahead() {
        return stages.stream().mapToInt(Stage::lookahead).sum();
    }

    private void produce(FrameRing ring, LongAdder busy) throws InterruptedException {
        while (true) {
            Slot slot = ring.claim();
            long start = System.nanoTime();
            boolean more = source.read(slot);
            busy.add(System.nanoTime() - start);
            if (!more) {
                ring.end();
                return;
            }
            ring.publish(source.passedOver());
        }
    }

    private void consume(Component component, FrameRing.Reader reader, Runnable eachFrame, Runnable atEnd) {
        LongAdder busy = meter.counterFor(component);
        threads.add(component, () -> {
            while (reader.advance()) {
                Meter.time(busy, eachFrame);
            }
            Meter.time(busy, atEnd);
        });
    }

    private void watch(FrameRing.Reader reader, LongConsumer progress) throws InterruptedException {
        try {
            while (reader.advance()) {
                Frame frame = reader.current().frame();
                if (!reader.current().isReplay() && !reader.current().isOverlap()) {
                    secondsDone = source.format().timing().seconds(frame.time() + frame.duration());
                    progress.accept(meter.frameRestored(reader.current()) + source.passedOver());
                }
            }
            reachedEnd = !stopping;
        } catch (InterruptedException cancelled) {
            if (!stopping) {
                throw cancelled;
            }
            reader.endStreamHere();
        }
    }

    /** Whether a stage's thread outlived a run that was stopped. */
    public boolean hasStuckStage() {
        return stages.stream().anyMatch(threads::isStuckIn);
    }

    private List<Component> components() {
        List<Component> components = new ArrayList<>(sinks);
        components.addAll(stages);
        components.add(source);
        return components;
    }

    /** Stands in for {@link #close} while another thread is stuck in adding a component. */
    public void abandon() {
        List.copyOf(sinks).forEach(Component::abandon);
    }

    @Override
    public void close() {
        threads.awaitUninterruptibly(stages, FOR_STAGES);
        try (Closers closers = new Closers()) {
            List<Component> components = components();
            Collections.reverse(components);
            components.forEach(component -> closers.add(() -> release(component)));
        }
    }

    private void release(Component component) {
        if (threads.isStuckIn(component)) {
            component.abandon();
        } else {
            component.close();
        }
    }
}
