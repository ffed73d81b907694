package org.reweave.motion;

import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.Workspace;

/**
 * A link around one hole, on a grid of nodes. A pixel here lies at (x + u, y + v) in the other picture, and its value
 * is gain × that picture's + the plane's offset, give or take the miss.
 */
public final class LinkWindow {
    public static final int U = 0;
    public static final int V = 1;

    /** The squared error, in levels², that one step along the link adds. */
    public static final int MISS = 2;

    /** The first plane's offset; the others follow. */
    public static final int OFFSET = 3;

    private Rect region = Rect.EMPTY;
    private float originX;
    private float originY;
    private float nodesAPixel;
    private int across;
    private int down;
    private int depth;
    private float[] nodes = new float[0];
    private float gain = 1;
    private float[] noise = new float[0];

    /** Takes the fields, whose nodes cover the window at 2^-shift of its size. */
    void set(Rect hole, Rect window, int shift, FloatPlane[] fields, float newGain, float[] newNoise) {
        region = hole;
        gain = newGain;
        noise = newNoise;
        nodesAPixel = 1f / (PatchFlow.SPACING << shift);
        originX = window.x() + 0.5f / nodesAPixel - 0.5f;
        originY = window.y() + 0.5f / nodesAPixel - 0.5f;
        across = fields[0].width();
        down = fields[0].height();
        depth = fields.length;
        nodes = Workspace.atLeast(nodes, across * down * depth);
        for (int f = 0; f < depth; f++) {
            float[] field = fields[f].data();
            for (int node = 0; node < across * down; node++) {
                nodes[node * depth + f] = field[node];
            }
        }
    }

    public float gain() {
        return gain;
    }

    /** The standard deviation of what changes in a plane from frame to frame even where the match is best. */
    public float noise(int plane) {
        return noise[plane];
    }

    /** Interpolates every field at a place. Beyond the window, its edge holds. */
    public void read(float x, float y, float[] into) {
        float column = Levels.clamp((x - originX) * nodesAPixel, 0, across - 1.001f);
        float row = Levels.clamp((y - originY) * nodesAPixel, 0, down - 1.001f);
        float right = column - (int) column;
        float below = row - (int) row;
        int at = (((int) row) * across + (int) column) * depth;
        int under = at + across * depth;
        for (int f = 0; f < depth; f++) {
            float upper = nodes[at + f] + (nodes[at + depth + f] - nodes[at + f]) * right;
            float lower = nodes[under + f] + (nodes[under + depth + f] - nodes[under + f]) * right;
            into[f] = upper + (lower - upper) * below;
        }
    }

    float distanceTo(float x, float y) {
        return Math.max(Math.max(region.x() - x, x - region.right()), Math.max(region.y() - y, y - region.bottom()));
    }
}
