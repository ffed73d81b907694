package org.reweave.mask.overlay;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.reweave.image.Rect;
import org.reweave.mask.Span;

/** One unbroken showing of an overlay. It moves and fades evenly between its key frames, and rests beyond them. */
public record Appearance(Span span, List<Keyframe> keys) {
    /** How far a path may be straightened unseen: in pixels, and in opacity. */
    private static final double PATH_TOLERANCE = 0.3;

    private static final double OPACITY_TOLERANCE = 0.02;

    public Appearance {
        keys = List.copyOf(keys);
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("an appearance needs a key frame");
        }
        for (int k = 1; k < keys.size(); k++) {
            if (keys.get(k).seconds() < keys.get(k - 1).seconds()) {
                throw new IllegalArgumentException("key frames must be in the order of their times");
            }
        }
    }

    /** At one place, with full opacity. */
    public static Appearance fixed(Span span, double x, double y) {
        return new Appearance(span.rounded(), List.of(new Keyframe(Math.max(0, span.from()), x, y, 1).rounded()));
    }

    /** Keeps as few of each frame's key frames as give the same. */
    public static Appearance through(Span span, List<Keyframe> frames) {
        BitSet kept = simplify(frames, PATH_TOLERANCE);
        List<Keyframe> keys =
                kept.stream().mapToObj(k -> frames.get(k).rounded()).toList();
        boolean constant = keys.size() == 2 && deviation(keys.get(0), keys.get(1), PATH_TOLERANCE) == 0;
        return new Appearance(span.rounded(), constant ? keys.subList(0, 1) : keys);
    }

    /**
     * The indices of the ends of the straight pieces that follow a path to within so many pixels. Douglas and Peucker,
     * "Algorithms for the Reduction of the Number of Points Required to Represent a Digitized Line or its Caricature"
     * (1973).
     */
    public static BitSet simplify(List<Keyframe> frames, double tolerance) {
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(frames.size() - 1);
        for (int first = 0; first < frames.size() - 1; ) {
            int last = kept.nextSetBit(first + 1);
            int worst = first;
            double most = 1;
            for (int k = first + 1; k < last; k++) {
                Keyframe key = frames.get(k);
                double off = deviation(key, frames.get(first).towards(frames.get(last), key.seconds()), tolerance);
                worst = off > most ? k : worst;
                most = Math.max(most, off);
            }
            kept.set(worst);
            first = worst == first ? last : first;
        }
        return kept;
    }

    private static double deviation(Keyframe one, Keyframe other, double tolerance) {
        return Math.max(
                Math.hypot(one.x() - other.x(), one.y() - other.y()) / tolerance,
                Math.abs(one.opacity() - other.opacity()) / OPACITY_TOLERANCE);
    }

    public Keyframe at(double seconds) {
        double time = Span.round(seconds);
        int found = Collections.binarySearch(
                keys, new Keyframe(time, 0, 0, 0), Comparator.comparingDouble(Keyframe::seconds));
        int next = found >= 0 ? found : -found - 1;
        return found >= 0 || next == 0 || next == keys.size()
                ? keys.get(Math.min(next, keys.size() - 1))
                : keys.get(next - 1).towards(keys.get(next), time);
    }

    /** The pixels that a rectangle of the matte passes over. */
    public Rect sweep(Rect inMatte) {
        return keys.stream().map(key -> key.place(inMatte)).reduce(Rect.EMPTY, Rect::union);
    }

    public boolean moves() {
        return keys.stream()
                .anyMatch(key ->
                        key.x() != keys.get(0).x() || key.y() != keys.get(0).y());
    }

    public Appearance moved(double dx, double dy) {
        return new Appearance(
                span, keys.stream().map(key -> key.moved(dx, dy).rounded()).toList());
    }
}
