package org.reweave;

/** How much time the encoder of a file takes. More gives a smaller file at about the same quality. */
public enum Effort {
    /** That of {@link Preset#LIVE}. */
    LOW,
    /** That of {@link Preset#BALANCED}. */
    MEDIUM,
    /** That of {@link Preset#BEST}, and of any job that sets a quality, a bit rate or an encoder's option. */
    HIGH
}
