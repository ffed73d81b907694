package org.reweave.motion;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.reweave.compute.Matches;

/**
 * Tells whether a window's matches follow two affine motions, and which of them is in front. A second motion must stand
 * out to be found, and is then followed by the last picture's layers for as long as the two differ at all. For one
 * thread.
 */
final class LayerMotions {
    /** A match contradicts a motion whose {@link MatchResiduals#cost} is higher. */
    private static final float CONTRADICTING = 3;

    /** A higher cost counts no more against a pair of motions. */
    private static final float MOST_COST = 6;

    /** In pixels: what two motions must differ by to be found, and to be kept. */
    private static final float FOUND_SEPARATION = 1;

    private static final float KEPT_SEPARATION = 0.3f;

    /** A match supports a motion if it is within this share of the distance to the other. */
    private static final float SUPPORTING = 0.35f;

    /** The support that each motion needs to be found: so many matches, and this share of the reliable ones. */
    private static final int FEWEST = 6;

    private static final float LEAST_SHARE = 0.06f;
    private static final int FEWEST_KEPT = 2;

    /** A new pair replaces the followed one only if it costs less than this share of that. */
    private static final float BETTER = 0.8f;

    /** Frontness or preference beyond this, either way, is a vote. */
    private static final float CLEAR = 0.2f;

    /** The last picture's order holds if it leads by this share of the votes. */
    private static final float MAJORITY = 0.5f;

    /** Unless one motion is this share of the other's distance from the camera's, or less. */
    private static final float AS_THE_CAMERA = 0.15f;

    private final AffineFit fit = new AffineFit();
    private final Matches some = new Matches();

    /** Two motions, in either order until {@link #find} returns them. */
    record Pair(AffineMotion back, AffineMotion front) {}

    /**
     * How well a pair explains the reliable matches.
     *
     * @param support the matches for whichever motion has fewer
     */
    private record Fit(Pair pair, int support, int reliable, float cost) {}

    /** The frontness is that of the picture in which the matches lie, if it had two layers there. */
    Optional<Pair> find(MatchResiduals all, AffineMotion dominant, AffineMotion camera, Optional<Frontness> last) {
        Optional<Fit> found = motionOf(
                        all,
                        node -> all.distance(node, dominant) > FOUND_SEPARATION
                                && all.cost(node, dominant) > CONTRADICTING)
                .map(second -> rate(all, new Pair(dominant, second), FOUND_SEPARATION))
                .filter(own -> own.support >= Math.max(FEWEST, LEAST_SHARE * own.reliable));
        return last.flatMap(labels -> follow(all, labels))
                .filter(followed -> found.stream().noneMatch(own -> own.cost <= BETTER * followed.cost))
                .or(() -> found)
                .map(best -> inOrder(all, best.pair, camera, last));
    }

    private Optional<Fit> follow(MatchResiduals all, Frontness last) {
        return motionOf(all, node -> sourceOf(all, node, last) < -CLEAR)
                .flatMap(back ->
                        motionOf(all, node -> sourceOf(all, node, last) > CLEAR).map(front -> new Pair(back, front)))
                .map(pair -> rate(all, pair, KEPT_SEPARATION))
                .filter(own -> own.support >= FEWEST_KEPT);
    }

    private static float sourceOf(MatchResiduals all, int node, Frontness last) {
        return last.at(
                all.x(node) + all.matches().u().data()[node],
                all.y(node) + all.matches().v().data()[node]);
    }

    private Optional<AffineMotion> motionOf(MatchResiduals all, IntPredicate nodes) {
        IntPredicate kept = node -> all.isReliable(node) && nodes.test(node);
        return IntStream.range(0, all.count()).filter(kept).limit(FEWEST).count() < FEWEST
                ? Optional.empty()
                : Optional.of(fit.of(all.select(kept, some), AffineMotion.STILL));
    }

    private static Fit rate(MatchResiduals all, Pair pair, float leastSeparation) {
        int reliable = 0;
        int forBack = 0;
        int forFront = 0;
        float cost = 0;
        for (int node = 0; node < all.count(); node++) {
            if (!all.isReliable(node)) {
                continue;
            }
            float backCost = all.cost(node, pair.back);
            float frontCost = all.cost(node, pair.front);
            float separation = all.separation(node, pair.back, pair.front);
            reliable++;
            cost += Math.min(MOST_COST, Math.min(backCost, frontCost));
            if (separation >= leastSeparation) {
                forBack += frontCost > CONTRADICTING && all.distance(node, pair.back) < SUPPORTING * separation ? 1 : 0;
                forFront +=
                        backCost > CONTRADICTING && all.distance(node, pair.front) < SUPPORTING * separation ? 1 : 0;
            }
        }
        return new Fit(pair, Math.min(forBack, forFront), reliable, cost);
    }

    /**
     * The back is what moves more as the whole picture does. A large thing can sway that, so the last order weighs in.
     */
    private static Pair inOrder(MatchResiduals all, Pair pair, AffineMotion camera, Optional<Frontness> last) {
        float backOff = 0;
        float frontOff = 0;
        float lead = 0;
        float votes = 0;
        for (int node = 0; node < all.count(); node++) {
            if (all.isReliable(node)) {
                float preference = all.preference(node, pair.back, pair.front);
                backOff += preference > CLEAR ? all.separation(node, pair.back, camera) : 0;
                frontOff += preference > CLEAR ? all.separation(node, pair.front, camera) : 0;
                float vote = last.isPresent() ? preference * sourceOf(all, node, last.get()) : 0;
                lead += vote;
                votes += Math.abs(vote);
            }
        }
        boolean asBefore = Math.abs(lead) > MAJORITY * votes
                && Math.min(backOff, frontOff) >= AS_THE_CAMERA * Math.max(backOff, frontOff);
        return (asBefore ? lead < 0 : frontOff < backOff) ? new Pair(pair.front, pair.back) : pair;
    }
}
