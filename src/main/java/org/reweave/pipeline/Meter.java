package org.reweave.pipeline;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;

/** Collects a run's {@link Measurements} from all of its threads. */
final class Meter {
    private static final int SIGNIFICANT_DIGITS = 2;

    private final Map<String, LongAdder> busyNanos = new LinkedHashMap<>();
    private final Histogram delayNanos = new Histogram(SIGNIFICANT_DIGITS);

    /** The counter of a component's working time. Components of one name share it. Called before the threads start. */
    LongAdder counterFor(Component component) {
        return busyNanos.computeIfAbsent(component.name(), name -> new LongAdder());
    }

    static void time(LongAdder counter, Runnable work) {
        long start = System.nanoTime();
        work.run();
        counter.add(System.nanoTime() - start);
    }

    /** Returns how many there are now. Called by one thread alone. */
    long frameRestored(Slot slot) {
        delayNanos.recordValue(System.nanoTime() - slot.arrivalNanos());
        return delayNanos.getTotalCount();
    }

    Measurements read(Source source, Optional<PartialResult> partial) {
        Map<String, Duration> busy = new LinkedHashMap<>();
        busyNanos.forEach((name, nanos) -> busy.put(name, Duration.ofNanos(nanos.sum())));
        Measurements.Delay delay = new Measurements.Delay(delayAt(50), delayAt(95), delayAt(99), delayAt(100));
        return new Measurements(
                delayNanos.getTotalCount() + source.passedOver(),
                source.drops(),
                busy,
                delay,
                source.counts(),
                partial);
    }

    private Duration delayAt(double percentile) {
        return Duration.ofNanos(delayNanos.getValueAtPercentile(percentile));
    }
}
