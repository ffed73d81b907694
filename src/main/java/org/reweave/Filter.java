package org.reweave;

/** How a sparse stream is rebuilt. */
public enum Filter {
    /** Each sample spreads a Gaussian window; each frame is rebuilt alone. */
    EFAN,
    /** The same result as {@link #EFAN}, by convolving whole frames. */
    FAN,
    /**
     * Sharpens each frame with the samples before it, as far as they still hold. A single picture gets {@link #EFAN}.
     */
    TEMPORAL
}
