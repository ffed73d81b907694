package org.reweave.mask;

import org.reweave.image.FloatPlane;

/** Tells a camera that moved from things that move before a fixed one. */
public final class CameraMotionDetector {
    /** The side of a block, in cells of the shrunk picture. */
    private static final int BLOCK = 12;

    /** A step between neighbouring cells, in levels, that counts as an edge. */
    private static final float EDGE = 6;

    /** The fewest edges in a block that has something to show. */
    private static final int LEAST_EDGES = 8;

    /** At least this share of all blocks counts as having edges, or a lone thing on plain ground would be the scene. */
    private static final float LEAST_TEXTURED = 0.25f;
    /** A block has changed if more than this share of its edges has. */
    private static final float CHANGED_EDGES = 1f / 3;

    private CameraMotionDetector() {}

    /**
     * The share of the blocks with edges in which a third of those edges have changed by more than {@code least}
     * levels. Steps are compared rather than values, so that a change of illumination counts for little.
     */
    public static float shareOfBlocks(FloatPlane now, FloatPlane before, float least) {
        int textured = 0;
        int changed = 0;
        for (int top = 0; top + BLOCK < now.height(); top += BLOCK) {
            for (int left = 0; left + BLOCK < now.width(); left += BLOCK) {
                float share = shareOfEdges(now, before, top * now.width() + left, least);
                textured += share >= 0 ? 1 : 0;
                changed += share > CHANGED_EDGES ? 1 : 0;
            }
        }
        return changed / Math.max(textured, Math.max(1, LEAST_TEXTURED * now.size() / (BLOCK * BLOCK)));
    }

    /** Negative for a block with too few edges. */
    private static float shareOfEdges(FloatPlane now, FloatPlane before, int corner, float least) {
        float[] one = now.data();
        float[] other = before.data();
        int width = now.width();
        int edges = 0;
        int changed = 0;
        for (int y = 0; y < BLOCK; y += 2) {
            for (int i = corner + y * width; i < corner + y * width + BLOCK; i++) {
                float across = one[i + 1] - one[i];
                float down = one[i + width] - one[i];
                if (Math.abs(across) + Math.abs(down) > EDGE) {
                    edges++;
                    changed += Math.abs(across - other[i + 1] + other[i]) + Math.abs(down - other[i + width] + other[i])
                                    > least
                            ? 1
                            : 0;
                }
            }
        }
        return edges < LEAST_EDGES ? -1 : (float) changed / edges;
    }
}
