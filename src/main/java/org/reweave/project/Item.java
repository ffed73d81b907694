package org.reweave.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Marking;
import org.reweave.mask.Span;
import org.reweave.mask.find.Findings;
import org.reweave.mask.overlay.Overlay;

/** One thing that is to be removed, within a span of time, if it is switched on. */
public record Item(String name, boolean enabled, Span span, Content content) {
    /** What an item is. */
    public sealed interface Content {}

    /** A rectangle, which may follow what it holds in its first frame. */
    public record Box(Rect rect, boolean tracked) implements Content {}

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
        return new Item(name, enabled, overlay.span(), new Matted(overlay));
    }

    /** A logo or text, as far as it lies in this item's span. */
    public Optional<Overlay> overlay() {
        return content instanceof Matted matted ? Optional.of(matted.overlay.during(span)) : Optional.empty();
    }

    public Marking.Kind kind() {
        if (content instanceof Matted matted) {
            return matted.overlay.kind() == Overlay.Kind.LOGO ? Marking.Kind.LOGO : Marking.Kind.TEXT;
        }
        if (content instanceof Box) {
            return Marking.Kind.BOX;
        }
        return content instanceof Painted ? Marking.Kind.MASK : Marking.Kind.MOVING;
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
