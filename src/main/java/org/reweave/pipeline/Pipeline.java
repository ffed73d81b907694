package org.reweave.pipeline;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;

/**
 * A source, a chain of stages and some sinks, each on its own thread around one ring of frames. The pipeline owns each
 * part from the moment that it is added, and closes it whatever happens. It runs once.
 */
public final class Pipeline implements AutoCloseable {
    /** Slots beyond those that the parts hold, so that an uneven frame does not stall the others. */
    private static final int SLACK = 2;

    private final Source source;
    private final List<Stage> stages = new ArrayList<>();
    private final List<Sink> sinks = new ArrayList<>();
    private final Crew crew = new Crew();
    private final Meter meter = new Meter();

    public Pipeline(Source source) {
        this.source = source;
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

    /** Runs to the end of the source, telling {@code progress} how many frames have left the last stage. */
    public Measurements run(LongConsumer progress) throws InterruptedException {
        FrameRing ring = new FrameRing(source.format(), ringSize());
        LongAdder reading = meter.counterFor(source);
        crew.add(source, () -> produce(ring, reading));
        List<FrameRing.Reader> last = List.of();
        for (Stage stage : stages) {
            FrameRing.Reader reader = ring.follow(last, stage.lookahead(), stage.lookbehind());
            consume(stage, reader, () -> stage.process(reader), stage::endOfStream);
            last = List.of(reader);
        }
        for (Sink sink : sinks) {
            FrameRing.Reader reader = ring.follow(last, 0, 0);
            consume(sink, reader, () -> sink.write(reader.current()), sink::finish);
        }
        FrameRing.Reader watcher = ring.follow(last, 0, 0);
        crew.add(() -> "progress", () -> watch(watcher, progress));
        crew.run();
        sinks.forEach(Sink::commit);
        return meter.read(source.drops());
    }

    /** One slot for the source, one for the sinks, and for each stage one and the frames that it looks at. */
    private int ringSize() {
        if (source.isStill()) {
            // A photograph may be huge, and has no next frame to overlap with. The second slot is for the stream's end.
            return 2;
        }
        int trailing = stages.stream().mapToInt(stage -> 1 + stage.lookahead()).sum();
        return 2
                + SLACK
                + trailing
                + stages.stream().mapToInt(Stage::lookbehind).max().orElse(0);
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
            ring.publish();
        }
    }

    private void consume(Part part, FrameRing.Reader reader, Runnable eachFrame, Runnable atEnd) {
        LongAdder busy = meter.counterFor(part);
        crew.add(part, () -> {
            while (reader.advance()) {
                Meter.time(busy, eachFrame);
            }
            Meter.time(busy, atEnd);
        });
    }

    private void watch(FrameRing.Reader reader, LongConsumer progress) throws InterruptedException {
        while (reader.advance()) {
            meter.frameRestored(reader.current());
            progress.accept(reader.current().number() + 1);
        }
    }

    /** Whether a stage's thread outlived a run that was stopped. */
    public boolean hasStuckStage() {
        return stages.stream().anyMatch(crew::isStuckIn);
    }

    @Override
    public void close() {
        List<Part> parts = new ArrayList<>(sinks);
        parts.addAll(stages);
        parts.add(source);
        closeAll(parts.iterator());
    }

    private void closeAll(Iterator<Part> parts) {
        if (parts.hasNext()) {
            Part part = parts.next();
            try {
                if (crew.isStuckIn(part)) {
                    part.abandon();
                } else {
                    part.close();
                }
            } finally {
                closeAll(parts);
            }
        }
    }
}
