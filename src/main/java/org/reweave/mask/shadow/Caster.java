package org.reweave.mask.shadow;

import java.util.List;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.Regions;

/**
 * A masked thing, and where its shadow may lie. The picture is taken to be upright, and the light to come from above.
 *
 * @param size the side of a square of its area, which is the unit of the distances here
 */
record Caster(Rect extent, float size) {
    /** Parts of a mask within this many cells are one thing. */
    private static final int SAME_THING = 6;

    /** How far a shadow reaches sideways, and down. A low sun casts it further, but too faintly to see. */
    private static final float REACH = 4;

    private static final float REACH_DOWN = 1.5f;

    /** As shares of the height, from the bottom: the highest that a shadow lies, and the part that it starts from. */
    private static final float HIGHEST = 0.7f;

    private static final float BASE = 0.3f;

    /** As shares of the height: the ground beside the base, and below it, that a shadow most often covers. */
    private static final float FOOTING_WIDTH = 0.6f;

    private static final float FOOTING_DEPTH = 0.15f;

    static List<Caster> allIn(Mask cells) {
        Mask part = new Mask();
        return Regions.of(cells, SAME_THING).stream()
                .map(region -> new Caster(
                        region, (float) Math.sqrt(part.crop(cells, region).count())))
                .toList();
    }

    /** All that its shadow may cover. */
    Rect reach() {
        return around(REACH * size, HIGHEST, REACH_DOWN * size);
    }

    /** What its shadow is likely to cover. */
    Rect footing() {
        return around(FOOTING_WIDTH * extent.height(), BASE, FOOTING_DEPTH * extent.height());
    }

    Rect base() {
        return around(0, BASE, 0);
    }

    private Rect around(float sideways, float shareOfHeight, float down) {
        return Rect.between(
                extent.x() - Math.round(sideways),
                extent.bottom() - (int) Math.ceil(shareOfHeight * extent.height()),
                extent.right() + Math.round(sideways),
                extent.bottom() + Math.round(down));
    }
}
