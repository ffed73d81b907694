package org.reweave.edit.preview;

/** How near a result on the screen is to the export's, from the least. */
public enum Fidelity {
    /** From the frame alone. */
    QUICK,

    /** From the export's pipeline, started a moment before the frame. */
    CLOSE,

    EXACT;

    boolean reaches(Fidelity other) {
        return compareTo(other) >= 0;
    }
}
