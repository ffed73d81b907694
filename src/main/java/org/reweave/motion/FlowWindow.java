package org.reweave.motion;

import java.util.Arrays;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.Workspace;

/**
 * The flow and the change of illumination around one hole, on a grid of nodes. A pixel here lies at (x + u, y + v) in
 * the other picture, and its value is gain × that picture's + the plane's offset, give or take the warp error.
 */
public final class FlowWindow implements FlowInversion.Flow {
    public static final int U = 0;
    public static final int V = 1;

    /** The squared error, in levels², that one step along the flow adds. */
    public static final int WARP_ERROR = 2;

    /** The first plane's offset; the others follow. */
    public static final int OFFSET = 3;

    /** Past this, as in a fade, a gain may have been cut short, and its inverse would be far off. */
    private static final float MOST_INVERTED_GAIN = 1.5f;

    /** The share of the nodes that noise may move. A slow drift moves them all. */
    private static final float MOST_MOVING_AT_REST = 0.2f;

    /** Errors add up along a trajectory, so the inverse is sought to a twentieth of a pixel. */
    private static final FlowInversion INVERSION = new FlowInversion(3, 0.05f);

    private final FloatPlane frontness = new FloatPlane();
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

    /** For a window of the front layer. */
    void setFrontness(FloatPlane ofNodes) {
        frontness.copyFrom(ofNodes);
    }

    /** Of a window of the front layer: from -1 where the picture shows the back to 1 where it shows the front. */
    float frontnessAt(float x, float y) {
        return frontness.between((x - originX) * nodesAPixel, (y - originY) * nodesAPixel);
    }

    /** The same for each pixel of an area. */
    public FloatPlane readFrontness(Rect area, FloatPlane into) {
        float[] values = into.reshape(area.width(), area.height()).data();
        int lastRow = frontness.height() - 1;
        // The two rows of nodes around a row of pixels, each stretched over the area's width.
        float[] upper = new float[area.width()];
        float[] lower = new float[area.width()];
        int stretched = -1;
        for (int y = 0; y < area.height(); y++) {
            float row = Levels.clamp((area.y() + y - originY) * nodesAPixel, 0, lastRow);
            if ((int) row != stretched) {
                stretched = (int) row;
                for (int x = 0; x < area.width(); x++) {
                    float column = (area.x() + x - originX) * nodesAPixel;
                    upper[x] = frontness.between(column, stretched);
                    lower[x] = frontness.between(column, stretched + 1);
                }
            }
            for (int x = 0; x < area.width(); x++) {
                values[y * area.width() + x] = Levels.mix(upper[x], lower[x], row - stretched);
            }
        }
        return into;
    }

    /** The pixels that its nodes cover. */
    Rect area() {
        int side = Math.round(1 / nodesAPixel);
        return new Rect(Math.round(originX - side / 2f), Math.round(originY - side / 2f), across * side, down * side);
    }

    /** Whether the illumination changes little enough. */
    boolean isInvertible() {
        return gain > 1 / MOST_INVERTED_GAIN && gain < MOST_INVERTED_GAIN;
    }

    /** Becomes the inverse of another window, which costs far less than a search of its own. */
    void invert(FlowWindow other) {
        float[] there = new float[other.depth];
        other.read(other.region.x() + other.region.width() / 2f, other.region.y() + other.region.height() / 2f, there);
        region = other.region.shift(Math.round(there[U]), Math.round(there[V]));
        gain = 1 / other.gain;
        frontness.copyFrom(other.frontness);
        noise = other.noise;
        nodesAPixel = other.nodesAPixel;
        originX = other.originX + there[U];
        originY = other.originY + there[V];
        across = other.across;
        down = other.down;
        depth = other.depth;
        nodes = Workspace.atLeast(nodes, across * down * depth);
        for (int row = 0; row < down; row++) {
            for (int column = 0; column < across; column++) {
                invertNode(other, column, row, there);
            }
        }
    }

    /** The other window's node of the same number is the first guess. */
    private void invertNode(FlowWindow other, int column, int row, float[] there) {
        int at = (row * across + column) * depth;
        there[U] = other.nodes[at + U];
        there[V] = other.nodes[at + V];
        INVERSION.findSource(other, originX + column / nodesAPixel, originY + row / nodesAPixel, there);
        nodes[at + U] = -there[U];
        nodes[at + V] = -there[V];
        nodes[at + WARP_ERROR] = there[WARP_ERROR];
        for (int f = OFFSET; f < depth; f++) {
            nodes[at + f] = -there[f] * gain;
        }
    }

    /** Becomes no motion and no change of illumination, with another window's place and noise. */
    void rest(FlowWindow like) {
        region = like.region;
        gain = 1;
        noise = like.noise;
        nodesAPixel = like.nodesAPixel;
        originX = like.originX;
        originY = like.originY;
        across = like.across;
        down = like.down;
        depth = like.depth;
        nodes = Workspace.atLeast(nodes, across * down * depth);
        Arrays.fill(nodes, 0, across * down * depth, 0);
        for (int at = WARP_ERROR; at < across * down * depth; at += depth) {
            nodes[at] = like.nodes[at];
        }
    }

    float meanWarpError() {
        float sum = 0;
        for (int at = WARP_ERROR; at < across * down * depth; at += depth) {
            sum += nodes[at];
        }
        return sum / (across * down);
    }

    /** Whether nearly all of its nodes stand exactly still, and none moves by so many pixels. */
    boolean isAtRest(float mostFlow) {
        int moving = 0;
        for (int at = 0; at < across * down * depth; at += depth) {
            float flow = Levels.max(Math.abs(nodes[at + U]), Math.abs(nodes[at + V]));
            if (flow >= mostFlow) {
                return false;
            }
            moving += flow > 0 ? 1 : 0;
        }
        return moving <= MOST_MOVING_AT_REST * across * down;
    }

    public float gain() {
        return gain;
    }

    /** The standard deviation of what changes in a plane from frame to frame even where the match is best. */
    public float noise(int plane) {
        return noise[plane];
    }

    /** Interpolates every field at a place. Beyond the window, its edge holds. */
    @Override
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
