package org.reweave.mask.track;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.reweave.image.Mask;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Span;
import org.reweave.pipeline.FrameWindow;

/**
 * An object's outline in each frame that it was tracked through, with the key frames that it was tracked from. Both
 * lists are in the order of their times, and no frame is in both. Other frames have no mask.
 */
public record MaskTrack(List<Key> keys, List<Tracked> tracked) implements MaskSource {
    /** Containers round frame times to milliseconds, so a remuxed copy's differ by up to this many seconds. */
    private static final double SAME_FRAME = 0.0015;

    /** An outline at a frame's time. */
    public sealed interface Entry {
        double seconds();

        Outline outline();
    }

    /**
     * What the user marked.
     *
     * @param pending the frames that are still to be tracked from it
     */
    public record Key(double seconds, Outline outline, TrackedMask.Mark mark, Optional<Span> pending) implements Entry {
        public Key withPending(Optional<Span> frames) {
            return new Key(seconds, outline, mark, frames);
        }
    }

    /** What the tracker found. */
    public record Tracked(double seconds, Outline outline, boolean doubtful) implements Entry {}

    public MaskTrack {
        keys = List.copyOf(keys);
        tracked = List.copyOf(tracked);
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("a track needs a key frame");
        }
        requireOrder(keys);
        requireOrder(tracked);
    }

    private static void requireOrder(List<? extends Entry> entries) {
        for (int k = 1; k < entries.size(); k++) {
            if (!(entries.get(k).seconds() > entries.get(k - 1).seconds())) {
                throw new IllegalArgumentException("frames must be in the order of their times");
            }
        }
    }

    public Optional<Entry> at(double seconds) {
        return Stream.<Entry>concat(near(keys, seconds), near(tracked, seconds))
                .filter(entry -> Math.abs(entry.seconds() - seconds) < SAME_FRAME)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.seconds() - seconds)));
    }

    /** Which is empty in a frame that was not tracked. */
    public Outline outlineAt(double seconds) {
        return at(seconds).map(Entry::outline).orElse(Outline.NONE);
    }

    /** The entries on either side of a time. */
    private static <T extends Entry> Stream<T> near(List<T> entries, double seconds) {
        int found = Collections.binarySearch(
                entries, new Tracked(seconds, Outline.NONE, false), Comparator.comparingDouble(Entry::seconds));
        int next = found >= 0 ? found : -found - 1;
        return entries.subList(Math.max(0, next - 1), Math.min(entries.size(), next + 1)).stream();
    }

    /** The first key frame that is still to be tracked from. */
    public Optional<Key> firstPending() {
        return keys.stream().filter(key -> key.pending.isPresent()).findFirst();
    }

    public Stream<Entry> entries() {
        return Stream.concat(keys.stream(), tracked.stream());
    }

    /** All frames from its first to its last. */
    public Span span() {
        Span ofKeys = spanOf(keys);
        return tracked.isEmpty() ? ofKeys : ofKeys.union(spanOf(tracked));
    }

    private static Span spanOf(List<? extends Entry> entries) {
        return new Span(
                entries.get(0).seconds(), entries.get(entries.size() - 1).seconds() + SAME_FRAME);
    }

    /** With these entries in place of any that their frames had. */
    public MaskTrack with(List<? extends Entry> entries) {
        NavigableMap<Double, Entry> all = new TreeMap<>();
        entries().forEach(entry -> all.put(entry.seconds(), entry));
        entries.forEach(entry -> at(entry.seconds()).ifPresent(old -> all.remove(old.seconds())));
        entries.forEach(entry -> all.put(entry.seconds(), entry));
        return new MaskTrack(only(Key.class, all.values()), only(Tracked.class, all.values()));
    }

    private static <T> List<T> only(Class<T> kind, Collection<Entry> entries) {
        return entries.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        at(frames.current().frame().seconds())
                .ifPresent(entry -> entry.outline().hole().addTo(hole));
    }
}
