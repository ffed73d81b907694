package org.reweave.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Marking;
import org.reweave.mask.Span;
import org.reweave.mask.find.Findings;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.track.MaskTrack;

/**
 * One thing that is to be removed, within a span of time, if it is switched on.
 *
 * @param shadows whether the shadows that it casts go with it
 */
public record Item(String name, boolean enabled, Span span, Content content, boolean shadows) {
    /** Switched on, and without its shadows. */
    public Item(String name, Span span, Content content) {
        this(name, true, span, content, false);
    }

    /** What an item is. */
    public sealed interface Content {}

    /**
     * A rectangle, which may follow what it holds in its first frame.
     *
     * @param drawnAt the time of the frame on which the editor drew it
     */
    public record Box(Rect rect, boolean tracked, OptionalDouble drawnAt) implements Content {}

    /** What was painted in the editor, on the frame at a time. It lies in the same place in every frame. */
    public record Drawing(PackedMask mask, double drawnAt) implements Content {}

    /** What was marked and tracked in the editor. */
    public record Tracked(MaskTrack track) implements Content {}

    /** What is painted in a picture, a folder of pictures or a video. */
    public record Painted(Path file, boolean tracked) implements Content {}

    /** Whatever passes before a fixed camera. */
    public record Moving() implements Content {}

    /** A logo or a run of text. */
    public record Matted(Overlay overlay) implements Content {}

    /** Numbers them from the one after {@code count}, with the doubtful last and switched off. */
    public static List<Item> of(Findings findings, int count) {
        List<Item> items = new ArrayList<>();
        findings.overlays().forEach(overlay -> items.add(of(overlay, count + items.size() + 1, true)));
        findings.doubtful().forEach(overlay -> items.add(of(overlay, count + items.size() + 1, false)));
        return items;
    }

    public static Item of(Overlay overlay, int number, boolean enabled) {
        String name = overlay.kind().name().toLowerCase(Locale.ROOT) + " " + number;
        return new Item(name, enabled, overlay.span(), new Matted(overlay), false);
    }

    public Item withName(String newName) {
        return new Item(newName, enabled, span, content, shadows);
    }

    public Item withEnabled(boolean on) {
        return new Item(name, on, span, content, shadows);
    }

    public Item withSpan(Span newSpan) {
        return new Item(name, enabled, newSpan, content, shadows);
    }

    public Item withContent(Content newContent) {
        return new Item(name, enabled, span, newContent, shadows);
    }

    public Item withShadows(boolean on) {
        return new Item(name, enabled, span, content, on && canCast());
    }

    /** An overlay is no part of the scene, and the shadows of all that moves are taken anyway. */
    public boolean canCast() {
        return !(content instanceof Matted || content instanceof Moving);
    }

    public Optional<MaskTrack> track() {
        return content instanceof Tracked tracked ? Optional.of(tracked.track) : Optional.empty();
    }

    /** A logo or text, as far as it lies in this item's span. */
    public Optional<Overlay> overlay() {
        return content instanceof Matted matted ? Optional.of(matted.overlay.during(span)) : Optional.empty();
    }

    /** The spans of time in which it may remove anything. */
    public Stream<Span> showings() {
        return overlay()
                .map(overlay -> overlay.appearances().stream().map(Appearance::span))
                .orElseGet(() -> Stream.of(
                        track().map(MaskTrack::span).orElse(Span.ALWAYS).intersect(span)));
    }

    public Marking.Kind kind() {
        if (content instanceof Matted matted) {
            return matted.overlay.kind() == Overlay.Kind.LOGO ? Marking.Kind.LOGO : Marking.Kind.TEXT;
        }
        if (content instanceof Box) {
            return Marking.Kind.BOX;
        }
        return content instanceof Moving ? Marking.Kind.MOVING : Marking.Kind.MASK;
    }

    /** One for each time and place at which a logo or text shows in a picture, within the time that was read. */
    public List<Marking> markings(Rect picture, Span read) {
        return overlay().stream()
                .map(overlay -> overlay.during(read.rounded()))
                .flatMap(overlay -> overlay.appearances().stream()
                        .map(each ->
                                new BoxMask(each.sweep(overlay.matte().extent()).intersect(picture), each.span())))
                .filter(place -> !place.rect().isEmpty())
                .map(place -> new Marking(name, kind(), place))
                .toList();
    }
}
