package org.reweave.compute;

import org.reweave.image.FloatPlane;

/**
 * Finds where small patches of one picture lie in another, by inverse search (Kroeger and others, "Fast Optical Flow
 * using Dense Inverse Search", 2016). NaN marks a masked pixel in either picture, which then takes no part in a match.
 * Patches are compared less their means, so a change of illumination does not move them.
 */
public interface PatchFlow {
    /** In pixels: one row fills a vector. */
    int PATCH = 8;

    /** Node (i, j) is the centre of the square of this side at (i, j) × this. Its patch has the same centre. */
    int SPACING = 4;

    /** A match on fewer pixels than this is no match. */
    int LEAST_PIXELS = 24;

    /** Of Gauss-Newton descent. The pyramid leaves each level less than a pixel to go. */
    int MOST_STEPS = 5;

    /** A squared step, in pixels², below which the search has converged. */
    float CONVERGED = 4e-4f;

    /** A neighbour's guess is tried if it differs by more than this many pixels. */
    float DISTINCT = 0.5f;

    /** Added to the mean squared gradients, so that noise cannot send a flat patch far. */
    float DAMPING = 0.5f;

    /** What a difference in mean costs, beside the same difference in pattern. It tells flat patches apart. */
    float BIAS_COST = 0.02f;

    /**
     * Starts each node from the best of its own guess and its four neighbours', and descends from there. A node whose
     * guess is NaN is passed over.
     */
    void match(FloatPlane from, FloatPlane to, FloatPlane guessU, FloatPlane guessV, Matches into);

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("SPACING", SPACING)
                .define("LEAST_PIXELS", LEAST_PIXELS)
                .define("MOST_STEPS", MOST_STEPS)
                .define("CONVERGED", CONVERGED)
                .define("DISTINCT", DISTINCT)
                .define("DAMPING", DAMPING)
                .define("BIAS_COST", BIAS_COST);
    }

    static int nodes(int pixels) {
        return (pixels + SPACING - 1) / SPACING;
    }
}
