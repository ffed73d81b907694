package org.reweave.motion;

import org.reweave.image.Levels;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/**
 * Tells that nothing has moved around the holes, as before a fixed camera, so that no flow need be sought. That holds
 * while the pictures differ no more than the last two did whose flow was found to be at rest. For one thread.
 */
final class Stillness {
    /** In frames: how often the flow is sought all the same. */
    private static final int CHECK_INTERVAL = 8;

    /** In pixels. Flow up to this, at a few nodes, is the matches' own noise. */
    private static final float AT_REST = 0.25f;

    /** In pixels: the surroundings that are compared, and the side of the blocks in which that is done. */
    private static final int MARGIN = 32;

    private static final int BLOCK = 16;

    /** The most that a block's mean squared difference may be: as a multiple of that at rest, and in levels² more. */
    private static final float NOISE_FACTOR = 1.5f;

    private static final float LEAST_CHANGE = 0.5f;

    /** In levels². Pictures that differ by more are not at rest, whatever their flow. */
    private static final float MOST_NOISE = 50;

    private float limit = Float.NEGATIVE_INFINITY;

    boolean holds(MaskedPicture before, MaskedPicture now) {
        return limit > 0
                && now.number() % CHECK_INTERVAL != 0
                && !before.backward().isMissing()
                && now.regions().equals(before.regions())
                && greatestChange(before, now) < limit;
    }

    /** Is told of each pair whose flow was sought. */
    void learn(MaskedPicture before, MaskedPicture now) {
        boolean atRest = !now.backward().isMissing()
                && !now.hasLayers()
                && now.regions().equals(before.regions())
                && now.backward().back().windows().stream().allMatch(window -> window.isAtRest(AT_REST));
        float noise = atRest ? greatestChange(before, now) : Float.POSITIVE_INFINITY;
        limit = noise < MOST_NOISE ? NOISE_FACTOR * noise + LEAST_CHANGE : Float.NEGATIVE_INFINITY;
    }

    private static float greatestChange(MaskedPicture before, MaskedPicture now) {
        float most = 0;
        for (Rect region : now.regions()) {
            Rect window = region.grow(MARGIN).intersect(now.guarded().bounds());
            for (int y = window.y(); y < window.bottom(); y += BLOCK) {
                for (int x = window.x(); x < window.right(); x += BLOCK) {
                    most = Levels.max(most, changeIn(new Rect(x, y, BLOCK, BLOCK).intersect(window), before, now));
                }
            }
        }
        return most;
    }

    /** Every second row tells as much. What is guarded counts as unchanged. */
    private static float changeIn(Rect block, MaskedPicture before, MaskedPicture now) {
        Plane earlier = before.luma();
        Plane later = now.luma();
        float sum = 0;
        for (int y = block.y(); y < block.bottom(); y += 2) {
            for (int x = block.x(); x < block.right(); x++) {
                float change = now.guarded().get(x, y) || before.guarded().get(x, y)
                        ? 0
                        : later.getWorking(x, y) - earlier.getWorking(x, y);
                sum += change * change;
            }
        }
        return 2 * sum / (BLOCK * BLOCK);
    }
}
