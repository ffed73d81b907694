package org.reweave;

import org.reweave.exemplar.Priority;

/** Which patch on a hole's boundary is filled next, in place of a {@link Method}'s own choice. */
public enum FillOrder {
    /** Confidence times the strength of the edge that runs into the hole. */
    CRIMINISI,
    /** A weighted sum of the same two. */
    ANUPAM,
    /** Confidence times the patch's gradient and its logarithm. */
    PRADHAN;

    Priority priority() {
        return switch (this) {
            case CRIMINISI -> Priority.criminisi();
            case ANUPAM -> Priority.anupam();
            case PRADHAN -> Priority.pradhan();
        };
    }
}
