package org.reweave.mask.find;

/** Whether frames wait for the detector. */
public enum DetectionMode {
    /** They do, so each run gives the same result. */
    EVERY_FRAME,
    /** They never do: it sees as many as it has time for. */
    LIVE
}
