package org.reweave.edit.ui;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Overlay;
import org.reweave.project.Item;
import org.reweave.view.window.Colour;

/** How items and times are shown, alike in every panel. */
final class ItemLook {
    /** None is amber, which marks doubt. */
    private static final List<Colour> COLOURS = Stream.of(0x5AB0FF, 0xC792FF, 0x4FD6C4, 0xFF8FB8, 0xA5D76E, 0x9AA8FF)
            .map(Colour::of)
            .toList();

    private ItemLook() {}

    static Colour colourOf(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    static String kindOf(Item item) {
        if (item.track().isPresent()) {
            return "tracked";
        }
        return item.content() instanceof Item.Drawing
                ? "painted"
                : item.kind().name().toLowerCase(Locale.ROOT);
    }

    /** When it has anything to remove, or may have once it is tracked. */
    static Span spanOf(Item item) {
        return item.overlay().map(Overlay::span).orElse(item.span());
    }

    /** As in 1:02:03.040, with hours only if there are any, and so many decimals. */
    static String clock(double seconds, int decimals) {
        long millis = Math.round(1000 * Math.max(0, seconds));
        long whole = millis / 1000;
        String minutes = whole < 3600
                ? Long.toString(whole / 60)
                : String.format(Locale.ROOT, "%d:%02d", whole / 3600, whole / 60 % 60);
        String fraction =
                String.format(Locale.ROOT, ".%03d", millis % 1000).substring(0, decimals == 0 ? 0 : 1 + decimals);
        return String.format(Locale.ROOT, "%s:%02d%s", minutes, whole % 60, fraction);
    }
}
