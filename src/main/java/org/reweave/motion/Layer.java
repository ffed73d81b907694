package org.reweave.motion;

/** One of the two motions around a hole. Where there is only one, it is the back. */
public enum Layer {
    BACK,

    /** What passes before the back, such as a person who walks behind a logo. */
    FRONT
}
