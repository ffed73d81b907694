package org.reweave.exemplar;

import org.reweave.compute.Shader;

/** The fill order: of the patches around the pixels of the fill front, that with the highest priority goes first. */
public interface Priority {
    /** Never negative. */
    float of(FillState state, int x, int y);

    /** Makes it the priority of {@code fill_front.cl}. */
    Shader definedIn(Shader shader);

    static Priority criminisi() {
        return new IsophotePriority();
    }

    static Priority anupam() {
        return new WeightedSumPriority();
    }

    static Priority pradhan() {
        return new GradientPriority();
    }
}
