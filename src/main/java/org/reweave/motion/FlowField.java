package org.reweave.motion;

import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;

/** Motion at the nodes of a picture, in its pixels. */
public record FlowField(FloatPlane u, FloatPlane v) {
    public FlowField() {
        this(new FloatPlane(), new FloatPlane());
    }

    /** Where a node is, in pixels. */
    public static float centre(int node) {
        return node * PatchFlow.SPACING + (PatchFlow.SPACING - 1) / 2f;
    }

    /** Interpolates (u, v) at a place that is given in pixels from the first node. */
    public void readFromFirstNode(float x, float y, float[] into) {
        into[0] = u.between(x / PatchFlow.SPACING, y / PatchFlow.SPACING);
        into[1] = v.between(x / PatchFlow.SPACING, y / PatchFlow.SPACING);
    }

    public void copyFrom(FlowField other) {
        u.copyFrom(other.u);
        v.copyFrom(other.v);
    }

    FlowField reshapeFor(FloatPlane picture) {
        return reshape(PatchFlow.nodes(picture.width()), PatchFlow.nodes(picture.height()));
    }

    FlowField reshape(int across, int down) {
        u.reshape(across, down);
        v.reshape(across, down);
        return this;
    }

    /** Adds a multiple of an affine motion. */
    void add(AffineMotion motion, float factor) {
        for (int y = 0; y < u.height(); y++) {
            for (int x = 0; x < u.width(); x++) {
                u.data()[y * u.width() + x] += factor * motion.uAt(centre(x), centre(y));
                v.data()[y * u.width() + x] += factor * motion.vAt(centre(x), centre(y));
            }
        }
    }
}
