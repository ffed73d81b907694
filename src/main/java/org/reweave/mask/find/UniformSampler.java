package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/** Keeps samples of a window that are spread evenly over any number of frames: when full, it drops every second. */
final class UniformSampler implements Sampler {
    /** Bounds the memory for a large window, but for the next number of samples, which a median needs. */
    private static final int MOST_PIXELS = 4_000_000;

    private static final int FEWEST = 8;

    /** Samples that are fainter than this share of the usual opacity are of a fade, and not just on another scene. */
    private static final float FULL = 0.65f;
    /** The quantile of the opacities that is the usual one: above the median, which fades pull down. */
    private static final float USUAL = 0.7f;

    private final Rect window;
    private final List<Sample> samples = new ArrayList<>();
    private final int capacity;
    private long stride = 1;
    private long offered;

    UniformSampler(Rect window, int most) {
        this.window = window;
        capacity = capacityFor(window, most);
    }

    static int capacityFor(Rect window, int most) {
        return Math.max(FEWEST, Math.min(most, MOST_PIXELS / Math.max(1, window.area()))) & ~1;
    }

    @Override
    public void offer(Frame frame, float x, float y, float opacity) {
        if (offered++ % stride != 0) {
            return;
        }
        if (samples.size() == capacity) {
            for (int k = capacity - 1; k > 0; k -= 2) {
                samples.remove(k);
            }
            stride *= 2;
        }
        Sample.of(frame, window, x, y, opacity).ifPresent(samples::add);
    }

    long offered() {
        return offered;
    }

    void clear() {
        samples.clear();
        stride = 1;
        offered = 0;
    }

    /** Those that show the overlay in full, in the order of their times. */
    List<Sample> full() {
        return atLeast(FULL);
    }

    /** Those that have a share of the usual opacity. */
    List<Sample> atLeast(float share) {
        float usual = new Quantiles().of(samples.size(), k -> samples.get(k).opacity(), USUAL);
        return samples.stream()
                .filter(sample -> sample.opacity() >= Math.min(usual, share * usual))
                .sorted(Comparator.comparingDouble(Sample::seconds))
                .toList();
    }
}
