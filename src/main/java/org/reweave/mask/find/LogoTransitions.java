package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;

/**
 * An animated logo is found as two that follow each other in one place. The change between them has no steady shape.
 */
final class LogoTransitions {
    /** The longest change, in seconds. */
    private static final double LONGEST = 1.5;

    /** How far it may reach beyond the two logos, in pixels. */
    private static final int MARGIN = 3;

    private LogoTransitions() {}

    /** A box around both, for each such gap. */
    static List<Overlay> between(List<Overlay> logos) {
        List<Overlay> boxes = new ArrayList<>();
        for (Overlay earlier : logos) {
            for (Overlay later : logos) {
                if (earlier.span().to() <= later.span().from()
                        && later.span().from() - earlier.span().to() <= LONGEST) {
                    between(earlier, later).ifPresent(boxes::add);
                }
            }
        }
        return boxes;
    }

    private static Optional<Overlay> between(Overlay earlier, Overlay later) {
        Appearance last = earlier.appearances().get(earlier.appearances().size() - 1);
        Rect before = last.at(last.span().to()).place(earlier.matte().extent());
        Rect after =
                later.appearances().get(0).keys().get(0).place(later.matte().extent());
        Span gap = new Span(earlier.span().to(), later.span().from());
        if (!before.overlaps(after) || gap.length() == 0) {
            return Optional.empty();
        }
        Rect box = before.union(after).grow(MARGIN);
        return Optional.of(Overlay.trimmed(
                Overlay.Kind.LOGO,
                Matte.of(new Mask(box.width(), box.height()).invert()),
                List.of(Appearance.fixed(gap, box.x(), box.y()))));
    }
}
