package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;

/**
 * Keeps the frames in which each part of a logo was darkest and brightest. A moment in which something dark passes
 * behind a white mark tells more of its opacity than minutes on a white wall, and even sampling would miss it.
 */
final class ExtremeSampler implements Sampler {
    /** The logo is judged in so many parts, each by a grid with the next number of points a side. */
    private static final int COLUMNS = 4;

    private static final int POINTS = 6;

    /** A frame is kept if it passes the record by this many levels, and is no fainter than the next. */
    private static final float FURTHER = 15;

    private static final float FULL = 0.85f;

    private final Rect logo;
    private final Rect window;
    private final YccConverter colours;
    private final float[] records = new float[2 * COLUMNS];
    private final Map<Integer, Sample> holders = new TreeMap<>();

    ExtremeSampler(Rect logo, Rect window, YccConverter colours) {
        this.logo = logo;
        this.window = window;
        this.colours = colours;
        Arrays.fill(records, Float.NEGATIVE_INFINITY);
    }

    @Override
    public void offer(Frame frame, float x, float y, float opacity) {
        Rect place = logo.shift(Math.round(x), Math.round(y));
        if (opacity < FULL || place.shareIn(frame.format().bounds()) < 1) {
            return;
        }
        List<Integer> broken = new ArrayList<>();
        for (int k = 0; k < records.length; k++) {
            float level = (k % 2 == 0 ? 1 : -1) * level(frame, place, k / 2);
            if (level > records[k] + FURTHER) {
                records[k] = level;
                broken.add(k);
            }
        }
        if (!broken.isEmpty()) {
            Sample.of(frame, window, x, y, opacity).ifPresent(sample -> broken.forEach(k -> holders.put(k, sample)));
        }
    }

    private float level(Frame frame, Rect place, int column) {
        float sum = 0;
        for (int i = 0; i < POINTS * POINTS; i++) {
            int x = place.x() + (column * POINTS + i % POINTS) * place.width() / (COLUMNS * POINTS);
            sum += colours.at(frame, 0, x, place.y() + (2 * (i / POINTS) + 1) * place.height() / (2 * POINTS));
        }
        return sum / (POINTS * POINTS);
    }

    List<Sample> samples() {
        return holders.values().stream().distinct().toList();
    }
}
