package org.reweave.fill;

import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.FloatPlane;
import org.reweave.image.Plane;
import org.reweave.image.Workspace;

/** The samples of one plane that are to be fetched from one picture, each with its change of light. */
final class Fetches {
    private final Points points = new Points();
    private int[] targets = new int[0];
    private float[] gains = new float[0];
    private float[] offsets = new float[0];

    void makeRoom(int count) {
        targets = Workspace.atLeast(targets, count);
        gains = Workspace.atLeast(gains, count);
        offsets = Workspace.atLeast(offsets, count);
    }

    void add(int target, float x, float y, float gain, float offset) {
        targets[points.count()] = target;
        gains[points.count()] = gain;
        offsets[points.count()] = offset;
        points.add(x, y);
    }

    /** Fetches all, and forgets them. */
    void deliver(Warp warp, Plane source, Warp.Filter filter, FloatPlane into) {
        warp.sample(source, filter, points);
        for (int i = 0; i < points.count(); i++) {
            into.data()[targets[i]] = points.values()[i] * gains[i] + offsets[i];
        }
        points.clear();
    }
}
