package org.reweave.edit.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.image.PackedMask;
import org.reweave.mask.Span;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;
import org.reweave.project.Item;

/**
 * Makes and deletes key frames. Each change only notes, in a key frame, which frames are pending; they are tracked
 * afterwards, so that work which was undone, redone or cut off by a crash is taken up again in the same way.
 */
public final class KeyFrames {
    private KeyFrames() {}

    /** Which way to track. */
    public enum Way {
        BACKWARD,
        BOTH,
        FORWARD;

        Span from(double seconds) {
            return new Span(
                    this == FORWARD ? seconds : Double.NEGATIVE_INFINITY,
                    this == BACKWARD ? seconds : Double.POSITIVE_INFINITY);
        }
    }

    public static boolean canTrack(Item item) {
        return item.content() instanceof Item.Box
                || item.content() instanceof Item.Drawing
                || item.track().isPresent();
    }

    /**
     * The time of the frame that tracking would start from, for a user who is at another. A mark that lies still shows
     * its object only in the frame that it was drawn on, and a track only where it has a mask.
     */
    public static double startOf(Item item, double seconds) {
        if (item.content() instanceof Item.Box box) {
            return box.drawnAt().orElse(seconds);
        }
        if (item.content() instanceof Item.Drawing drawing) {
            return drawing.drawnAt();
        }
        MaskTrack track = item.track().orElseThrow();
        return track.at(seconds)
                .filter(entry -> !entry.outline().isEmpty())
                .or(() -> track.entries()
                        .filter(entry -> !entry.outline().isEmpty())
                        .min(Comparator.comparingDouble(entry -> Math.abs(entry.seconds() - seconds))))
                .map(MaskTrack.Entry::seconds)
                .orElse(track.keys().get(0).seconds());
    }

    /** With a key frame at {@link #startOf}, from which it is to be tracked up to the next key frame or its end. */
    public static Item toTrack(Item item, double seconds, Way way) {
        double start = startOf(item, seconds);
        Optional<Span> pending = Optional.of(way.from(start));
        MaskTrack track;
        if (item.content() instanceof Item.Box box) {
            track = first(
                    new MaskTrack.Key(start, Outline.drawn(PackedMask.of(box.rect())), TrackedMask.Mark.BOX, pending));
        } else if (item.content() instanceof Item.Drawing drawing) {
            track = first(new MaskTrack.Key(start, Outline.drawn(drawing.mask()), TrackedMask.Mark.OUTLINE, pending));
        } else {
            MaskTrack old = item.track().orElseThrow();
            MaskTrack.Key key = keyAt(old, start);
            track = old.with(List.of(key.withPending(
                    pending.map(span -> key.pending().map(span::union).orElse(span)))));
        }
        return item.withContent(new Item.Tracked(track));
    }

    private static MaskTrack first(MaskTrack.Key key) {
        return new MaskTrack(List.of(key), List.of());
    }

    private static MaskTrack.Key keyAt(MaskTrack track, double seconds) {
        MaskTrack.Entry entry = track.at(seconds).orElse(new MaskTrack.Tracked(seconds, Outline.NONE, false));
        return entry instanceof MaskTrack.Key key
                ? key
                : new MaskTrack.Key(entry.seconds(), entry.outline(), TrackedMask.Mark.OUTLINE, Optional.empty());
    }

    /** A box marks the object anew, and a brush mends its outline. One that had none is tracked as far as it goes. */
    static MaskTrack corrected(MaskTrack track, double seconds, Stroke stroke) {
        MaskTrack.Key old = keyAt(track, seconds);
        Optional<Span> pending = Optional.of(old.outline().isEmpty() ? Span.ALWAYS : reachOf(track));
        return track.with(List.of(
                stroke.kind() == Stroke.Kind.BOX
                        ? new MaskTrack.Key(
                                old.seconds(), Outline.drawn(stroke.pixels()), TrackedMask.Mark.BOX, pending)
                        : new MaskTrack.Key(old.seconds(), old.outline().with(stroke), old.mark(), pending)));
    }

    /** As far as the track goes, or was about to. */
    private static Span reachOf(MaskTrack track) {
        return track.keys().stream().flatMap(key -> key.pending().stream()).reduce(track.span(), Span::union);
    }

    public static boolean isKey(Item item, double seconds) {
        return item.track()
                .flatMap(track -> track.at(seconds))
                .filter(MaskTrack.Key.class::isInstance)
                .isPresent();
    }

    /** The stretch between its neighbours is tracked again. Without its only key frame, the mark lies still. */
    public static Item withoutKey(Item item, double seconds) {
        MaskTrack track = item.track().orElseThrow();
        MaskTrack.Key gone = keyAt(track, seconds);
        List<MaskTrack.Key> keys = new ArrayList<>(track.keys());
        int place = keys.indexOf(gone);
        keys.remove(place);
        if (keys.isEmpty()) {
            return item.withContent(
                    gone.mark() == TrackedMask.Mark.BOX && gone.outline().hole().isRectangle()
                            ? new Item.Box(gone.outline().hole().extent(), false, OptionalDouble.of(gone.seconds()))
                            : new Item.Drawing(gone.outline().hole(), gone.seconds()));
        }
        Span reach = reachOf(track);
        Span stretch = new Span(
                place > 0 ? keys.get(place - 1).seconds() : reach.from(),
                place < keys.size() ? keys.get(place).seconds() : reach.to());
        for (int k = Math.max(0, place - 1); k <= Math.min(place, keys.size() - 1); k++) {
            MaskTrack.Key key = keys.get(k);
            keys.set(
                    k,
                    key.withPending(
                            Optional.of(key.pending().map(stretch::union).orElse(stretch))));
        }
        List<MaskTrack.Tracked> kept = track.tracked().stream()
                .filter(frame -> !stretch.contains(frame.seconds()))
                .toList();
        return item.withContent(new Item.Tracked(new MaskTrack(keys, kept)));
    }

    /** With nothing more to be tracked. */
    public static Item settled(Item item) {
        return item.track()
                .map(track -> track.with(track.keys().stream()
                        .map(key -> key.withPending(Optional.empty()))
                        .toList()))
                .map(track -> item.withContent(new Item.Tracked(track)))
                .orElse(item);
    }
}
