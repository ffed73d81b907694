package org.reweave.mask.overlay;

import java.util.List;
import org.reweave.image.Rect;
import org.reweave.mask.Span;

/** A logo or a run of text: its matte, and each time and place at which it shows. */
public record Overlay(Kind kind, PackedMatte matte, List<Appearance> appearances) {
    /** What was sought. */
    public enum Kind {
        LOGO,
        TEXT
    }

    public Overlay {
        appearances = List.copyOf(appearances);
    }

    /** Cuts the matte down to its support, which must not be empty. */
    public static Overlay trimmed(Kind kind, Matte matte, List<Appearance> appearances) {
        Rect kept = matte.trimmedBounds();
        return new Overlay(
                kind,
                PackedMatte.of(matte.crop(kept)),
                appearances.stream().map(each -> each.moved(kept.x(), kept.y())).toList());
    }

    /** From its first frame to its last. */
    public Span span() {
        return appearances.stream().map(Appearance::span).reduce(Span.NEVER, Span::union);
    }

    /** The same, shown only within a span. */
    public Overlay during(Span limit) {
        return new Overlay(
                kind,
                matte,
                appearances.stream()
                        .map(each -> new Appearance(each.span().intersect(limit), each.keys()))
                        .filter(each -> each.span().length() > 0)
                        .toList());
    }

    /** The same, with all its pixels in the hole and none unblended. */
    public Overlay asHole() {
        return new Overlay(kind, PackedMatte.of(Matte.of(matte.unpack().support())), appearances);
    }

    /** In a few words, for a user. */
    public String description() {
        if (kind == Kind.TEXT) {
            return "text";
        }
        return matte.isSeeThrough() ? "a see-through logo" : "an opaque logo";
    }
}
