package org.reweave.fill;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/**
 * Hides the seam between two runs over one video. Each invents its own texture for what no frame shows, so near the
 * seam the holes fade from one run's fill to the other's.
 */
public final class CrossFade implements View {
    /** The fade's length, which its frames' memory limits at high rates. */
    private static final double SECONDS = 1;

    private static final int MOST_FRAMES = 24;

    private final Frame blended;
    private final List<Frame> start;
    private final NavigableMap<Long, Frame> end = new TreeMap<>();
    private OptionalLong firstNumber = OptionalLong.empty();

    /**
     * @param start the other run's frames that this one's first fade from
     * @param end those that its last fade to, with their times
     */
    public CrossFade(VideoFormat format, List<Frame> start, List<Frame> end) {
        blended = new Frame(format);
        this.start = start;
        end.forEach(frame -> this.end.put(frame.time(), frame));
    }

    public static int frames(VideoFormat format) {
        return (int)
                Math.min(MOST_FRAMES, Math.ceil(SECONDS * format.timing().rate().value()));
    }

    @Override
    public VideoFormat format() {
        return blended.format();
    }

    @Override
    public Frame of(Slot slot) {
        firstNumber = OptionalLong.of(firstNumber.orElse(slot.number()));
        long sinceStart = slot.number() - firstNumber.getAsLong();
        Frame next = end.get(slot.frame().time());
        if (sinceStart >= start.size() && next == null) {
            return slot.frame();
        }
        blended.copyFrom(slot.frame());
        if (sinceStart < start.size()) {
            blend(start.get((int) sinceStart), 1 - (float) sinceStart / start.size(), slot.hole());
        }
        if (next != null) {
            blend(next, (float) end.headMap(next.time(), true).size() / end.size(), slot.hole());
        }
        return blended;
    }

    private void blend(Frame other, float share, Mask hole) {
        PixelLayout layout = format().layout();
        for (int p = 0; p < blended.planeCount(); p++) {
            Plane own = blended.plane(p);
            Plane theirs = other.plane(p);
            new Mask().coarsen(hole, layout.shiftX(p), layout.shiftY(p)).forEachRun((y, from, to) -> {
                for (int x = from; x < to; x++) {
                    own.set(x, y, Math.round(own.get(x, y) + share * (theirs.get(x, y) - own.get(x, y))));
                }
            });
        }
    }
}
