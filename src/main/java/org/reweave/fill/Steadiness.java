package org.reweave.fill;

import java.util.List;
import java.util.stream.Stream;
import org.reweave.image.Rect;
import org.reweave.motion.MaskedPicture;

/**
 * Picks the pictures whose fill is only carried over from the last that was filled in full. While the holes stay in
 * place and the flow across them is sure, a full fill would find nearly the same pixels again, at several times the
 * cost. For one thread.
 */
final class Steadiness {
    /** In frames. It divides the interval between reference frames, which are always filled in full. */
    private static final int FULL_INTERVAL = 4;

    /** In levels²: the mean warp error that a fill may gather while it is carried. */
    private static final float MOST_WARP_ERROR = 3;

    private List<Rect> regions = List.of();
    private Role last = Role.FULL;
    private float warpError;

    /** How a picture is filled. */
    enum Role {
        FULL,
        /** In full, and the next ones may be carried over from it. */
        SOURCE,
        CARRIED
    }

    /**
     * Is asked of each picture in turn. What the lookahead gains when a hole moves must fade in frame by frame, so the
     * holes must stay in place in the later pictures too.
     */
    Role of(MaskedPicture masked, Stream<MaskedPicture> later) {
        boolean steady = !masked.backward().isMissing()
                && !masked.hasLayers()
                && masked.regions().equals(regions)
                && later.allMatch(next -> next.regions().equals(regions));
        regions = masked.regions();
        float stepError = steady ? masked.backward().back().meanWarpError() : Float.POSITIVE_INFINITY;
        warpError += stepError;
        if (last != Role.FULL && masked.number() % FULL_INTERVAL != 0 && warpError < MOST_WARP_ERROR) {
            last = Role.CARRIED;
        } else {
            last = stepError < MOST_WARP_ERROR ? Role.SOURCE : Role.FULL;
            warpError = 0;
        }
        return last;
    }
}
