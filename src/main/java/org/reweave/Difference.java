package org.reweave;

import org.reweave.compute.Norm;

/** The norm by which patches are compared, in place of a {@link Method}'s own. Not every method can use each. */
public enum Difference {
    /** The sum of squared differences. */
    L2,
    /** The sum of absolute differences. */
    L1,
    /** The largest difference. */
    MAX;

    Norm norm() {
        return switch (this) {
            case L2 -> Norm.SQUARED;
            case L1 -> Norm.ABSOLUTE;
            case MAX -> Norm.LARGEST;
        };
    }
}
