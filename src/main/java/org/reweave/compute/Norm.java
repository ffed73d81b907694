package org.reweave.compute;

import org.reweave.image.Levels;

/** How the differences between two patches' values add up to a distance. The shaders know these by their order. */
public enum Norm {
    /** The sum of squares, which orders patches as the L2 norm does. */
    SQUARED,
    /** The L1 norm. */
    ABSOLUTE,
    /** The L∞ norm. */
    LARGEST;

    /** A distance with one more difference in it. */
    public float add(float distance, float difference, float weight) {
        if (this == SQUARED) {
            return distance + difference * difference * weight;
        }
        float term = Math.abs(difference) * weight;
        return this == ABSOLUTE ? distance + term : Levels.max(distance, term);
    }
}
