package org.reweave.view;

import java.util.Locale;
import java.util.Optional;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** The sink that leaves the newest frame for the window. It never waits for the window, which may skip frames. */
public final class DisplaySink implements Sink {
    /** How much of the smoothed figures each frame replaces. */
    private static final double SMOOTHING = 0.1;

    private final Source source;
    private DisplayFrame filling;
    private DisplayFrame newest;
    private DisplayFrame shown;
    private boolean fresh;
    private long lastNanos;
    private double intervalNanos;
    private double delayNanos;

    public DisplaySink(Source source) {
        this.source = source;
        filling = new DisplayFrame(source.format());
        newest = new DisplayFrame(source.format());
        shown = new DisplayFrame(source.format());
    }

    @Override
    public String name() {
        return "show";
    }

    @Override
    public boolean showsReplays() {
        return true;
    }

    @Override
    public void write(Slot slot) {
        filling.input().copyFrom(slot.get(Comparison.BEFORE));
        filling.result().copyFrom(slot.frame());
        filling.hole().copyFrom(slot.hole());
        publish(slot);
    }

    private synchronized void publish(Slot slot) {
        DisplayFrame older = newest;
        newest = filling;
        filling = older;
        fresh = true;
        long now = System.nanoTime();
        double interval = lastNanos == 0
                ? 1e9 / source.format().timing().rate().value()
                : Math.min(1e9, (double) (now - lastNanos));
        intervalNanos += (lastNanos == 0 ? 1 : SMOOTHING) * (interval - intervalNanos);
        delayNanos += SMOOTHING * (now - slot.arrivalNanos() - delayNanos);
        lastNanos = now;
    }

    /** A frame that the window has not had yet. It is the window's until it takes the next. */
    synchronized Optional<DisplayFrame> take() {
        if (!fresh) {
            return Optional.empty();
        }
        DisplayFrame older = shown;
        shown = newest;
        newest = older;
        fresh = false;
        return Optional.of(shown);
    }

    synchronized String figures() {
        return String.format(
                Locale.ROOT,
                "%.1f frames/s   delay %.0f ms   drops %d",
                lastNanos == 0 ? 0 : 1e9 / intervalNanos,
                delayNanos / 1e6,
                source.drops());
    }

    VideoFormat format() {
        return source.format();
    }

    @Override
    public void finish() {}

    @Override
    public void commit() {}
}
