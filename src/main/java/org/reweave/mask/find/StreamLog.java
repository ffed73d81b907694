package org.reweave.mask.find;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.overlay.PackedMatte;

/** Records what a stream's finder removes, for the report. A stream has no end, so only so much is kept. */
final class StreamLog {
    /** Bound the memory: overlays, appearances of each, and key frames of each of those. */
    private static final int MOST_OVERLAYS = 2000;

    private static final int MOST_APPEARANCES = 200;
    private static final int MOST_KEYS = 500;

    /** A shorter gap, in seconds, does not end an appearance, and nor does a shorter step, in pixels. */
    private static final double GAP = 0.3;

    private static final double JUMP = 40;

    private final StreamFinder.Listener listener;
    private final Map<OverlaySnapshot.Id, Entry> entries = new LinkedHashMap<>();
    private boolean full;

    StreamLog(StreamFinder.Listener listener) {
        this.listener = listener;
    }

    private static final class Entry {
        private final Overlay.Kind kind;
        private final List<Appearance> ended = new ArrayList<>();
        private final List<Keyframe> keys = new ArrayList<>();
        private PackedMatte packed;
        private WeakReference<Matte> unpacked;
        private Span span = Span.NEVER;

        Entry(Overlay.Kind kind, Matte matte) {
            this.kind = kind;
            packed = PackedMatte.of(matte);
            unpacked = new WeakReference<>(matte);
        }

        void add(Matte matte, Keyframe key, Span time) {
            if (!matte.equals(unpacked.get())) {
                packed = PackedMatte.of(matte);
                unpacked = new WeakReference<>(matte);
            }
            if (!keys.isEmpty() && !continuesWith(key)) {
                if (ended.size() >= MOST_APPEARANCES) {
                    return;
                }
                ended.add(Appearance.through(span, keys));
                keys.clear();
                span = Span.NEVER;
            }
            span = span.union(time);
            keys.add(key);
            if (keys.size() >= 2 * MOST_KEYS) {
                List<Keyframe> fewer = Appearance.through(span, keys).keys();
                keys.clear();
                keys.addAll(fewer.subList(0, Math.min(fewer.size(), MOST_KEYS)));
                keys.add(key.rounded());
            }
        }

        private boolean continuesWith(Keyframe key) {
            Keyframe last = keys.get(keys.size() - 1);
            return key.seconds() - span.to() <= GAP && Math.hypot(key.x() - last.x(), key.y() - last.y()) <= JUMP;
        }

        Overlay overlay() {
            return new Overlay(
                    kind,
                    packed,
                    Stream.concat(ended.stream(), Stream.of(Appearance.through(span, keys)))
                            .toList());
        }
    }

    void add(OverlaySnapshot snapshot, Keyframe key, Frame frame) {
        boolean isNew = !entries.containsKey(snapshot.identity());
        if (isNew && entries.size() >= MOST_OVERLAYS) {
            full = true;
            return;
        }
        Matte matte = snapshot.placed().matte();
        Entry entry = entries.computeIfAbsent(snapshot.identity(), identity -> new Entry(snapshot.kind(), matte));
        if (isNew || key.seconds() > entry.keys.get(entry.keys.size() - 1).seconds()) {
            entry.add(matte, key, Span.of(frame));
        }
        if (isNew) {
            listener.firstSeen(entries.size() - 1, entry.overlay(), frame);
        }
    }

    /** Whether anything was left out. */
    boolean isIncomplete() {
        return full || entries.values().stream().anyMatch(entry -> entry.ended.size() >= MOST_APPEARANCES);
    }

    List<Overlay> overlays() {
        return entries.values().stream().map(Entry::overlay).toList();
    }
}
