package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.overlay.PackedMatte;

/** One overlay may be found several times: as text and as a logo, in parts, or again after it was lost. */
final class Duplicates {
    /** An overlay is another's duplicate if that covers this share of its pixels and of its time. */
    private static final double COVERED = 0.93;

    /** Less will do where the other is unblended, since the rest is then the edge of a looser outline. */
    private static final double COVERED_IF_UNBLENDED = 0.75;
    /** Pixels by which a segmentation may pass a see-through matte of the same thing. */
    private static final int SOFT_EDGE = 2;
    /** Fewer pixels of text than this are not worth an overlay of their own. */
    private static final int SPECK = 8;

    private Duplicates() {}

    /**
     * Drops what others cover, and sorts the rest by time. Logos come first in the list, and win. What two would both
     * unblend is left to the first.
     */
    static List<Overlay> removeFrom(List<Overlay> overlays, List<Overlay> others) {
        List<Overlay> kept = new ArrayList<>(others);
        List<Overlay> ranked = new ArrayList<>(overlays);
        ranked.sort(Comparator.comparingDouble(overlay -> overlay.kind() == Overlay.Kind.LOGO
                ? Double.NEGATIVE_INFINITY
                : -overlay.matte().extent().area()));
        for (Overlay overlay : ranked) {
            Optional<Overlay> rest =
                    Optional.of(overlay).filter(any -> !any.appearances().isEmpty());
            for (Overlay earlier : kept) {
                rest = rest.flatMap(remainder -> without(remainder, earlier));
            }
            rest.ifPresent(kept::add);
        }
        return kept.subList(others.size(), kept.size()).stream()
                .sorted(Comparator.comparingDouble(overlay -> overlay.span().from()))
                .toList();
    }

    private static Optional<Overlay> without(Overlay overlay, Overlay other) {
        double shared = 0;
        Optional<Keyframe> offset = Optional.empty();
        for (Appearance own : overlay.appearances()) {
            for (Appearance theirs : other.appearances()) {
                Span both = own.span().intersect(theirs.span());
                double middle = (both.from() + both.to()) / 2;
                if (both.length() > 0
                        && own.at(middle)
                                .place(overlay.matte().extent())
                                .overlaps(theirs.at(middle).place(other.matte().extent()))) {
                    shared += own.moves() == theirs.moves() ? both.length() : 0;
                    offset = offset.or(() -> Optional.of(theirs.at(middle)
                            .moved(-own.at(middle).x(), -own.at(middle).y())));
                }
            }
        }
        double share = shared
                / overlay.appearances().stream()
                        .mapToDouble(each -> each.span().length())
                        .sum();
        return share < 0.5 ? Optional.of(overlay) : without(overlay, other, offset.orElseThrow(), share);
    }

    private static Optional<Overlay> without(Overlay overlay, Overlay other, Keyframe offset, double timeShare) {
        Matte own = overlay.matte().unpack();
        Rect window = own.bounds().shift((int) -Math.round(offset.x()), (int) -Math.round(offset.y()));
        Matte theirs = other.matte().unpack().crop(window);
        Mask support = own.support();
        boolean unblended = other.matte().isSeeThrough();
        double covered = (double) Morphology.grow(theirs.support(), unblended ? SOFT_EDGE : 0)
                        .retain(support)
                        .count()
                / support.count();
        if (timeShare >= COVERED
                && covered >= (unblended && other.kind() == Overlay.Kind.LOGO ? COVERED_IF_UNBLENDED : COVERED)
                && (other.kind() == Overlay.Kind.LOGO
                        || own.hole().copy().remove(theirs.hole()).count() < SPECK)) {
            return Optional.empty();
        }
        Mask twice = theirs.translucent().retain(own.translucent());
        if (twice.isEmpty()) {
            return Optional.of(overlay);
        }
        Matte rest = own.clearedAt(twice);
        return rest.support().isEmpty()
                ? Optional.empty()
                : Optional.of(new Overlay(overlay.kind(), PackedMatte.of(rest), overlay.appearances()));
    }
}
