package org.reweave.exemplar;

/** How urgent it is to fill the patch around a pixel on the hole's rim. */
public interface Priority {
    /** Never negative. */
    float of(Canvas canvas, int x, int y);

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
