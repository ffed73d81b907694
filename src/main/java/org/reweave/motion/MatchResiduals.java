package org.reweave.motion;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.reweave.compute.Matches;
import org.reweave.image.FloatPlane;

/** How far a window's matches are from affine motions. Distances are in its pixels. */
record MatchResiduals(Matches matches) {
    /** A match is reliable if its warp error is less than this share of its patch's variance. */
    private static final float UNEXPLAINED = 0.25f;

    int count() {
        return matches.count();
    }

    float x(int node) {
        return FlowField.centre(node % matches.u().width());
    }

    float y(int node) {
        return FlowField.centre(node / matches.u().width());
    }

    boolean isReliable(int node) {
        return matches.warpError().data()[node]
                < UNEXPLAINED * matches.variance().data()[node];
    }

    /** The warp error that a motion would add to the match's own, in multiples of that. Along an edge it adds none. */
    float cost(int node, AffineMotion motion) {
        float du = matches.u().data()[node] - motion.uAt(x(node), y(node));
        float dv = matches.v().data()[node] - motion.vAt(x(node), y(node));
        float added = matches.xx().data()[node] * du * du
                + 2 * matches.xy().data()[node] * du * dv
                + matches.yy().data()[node] * dv * dv;
        return added / (matches.warpError().data()[node] + FlowCompletion.LEAST_WARP_ERROR);
    }

    /** From -1 where a match fits only the first motion to 1 where it fits only the second. */
    float preference(int node, AffineMotion first, AffineMotion second) {
        float against = cost(node, first);
        float other = cost(node, second);
        return (against - other) / (against + other + 2);
    }

    float distance(int node, AffineMotion motion) {
        return length(
                matches.u().data()[node] - motion.uAt(x(node), y(node)),
                matches.v().data()[node] - motion.vAt(x(node), y(node)));
    }

    /** Between two motions, at a node. */
    float separation(int node, AffineMotion one, AffineMotion other) {
        float x = x(node);
        float y = y(node);
        return length(one.uAt(x, y) - other.uAt(x, y), one.vAt(x, y) - other.vAt(x, y));
    }

    private static float length(float u, float v) {
        return (float) Math.sqrt(u * u + v * v);
    }

    /** Copies the matches of some nodes, and leaves the others without. */
    Matches select(IntPredicate kept, Matches into) {
        FloatPlane[] all = matches.planes();
        FloatPlane[] some = into.planes();
        IntStream.range(0, all.length).forEach(p -> some[p].copyFrom(all[p]));
        for (int node = 0; node < count(); node++) {
            if (matches.has(node) && !kept.test(node)) {
                for (FloatPlane plane : some) {
                    plane.data()[node] = Float.NaN;
                }
            }
        }
        return into;
    }
}
