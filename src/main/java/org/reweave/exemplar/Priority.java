package org.reweave.exemplar;

/** The fill order: of the patches around the pixels of the fill front, that with the highest priority goes first. */
public interface Priority {
    /** Never negative. */
    float of(FillState state, int x, int y);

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
