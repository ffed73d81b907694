package org.reweave;

/** The method of spatial inpainting, which fills the pixels that no frame shows. */
public enum Method {
    /** The best that this release has. What that is may change. */
    AUTO,
    /** Criminisi's fill order, with a search of every patch. */
    CRIMINISI,
    /** The same order, with Kwok's much faster search by DCT coefficients. */
    KWOK,
    /** Koochari's enlarged patch and smooth prefill, with a search near each patch. */
    KOOCHARI,
    /** Criminisi's order, with Dahmen's search by z-curve indices, which suits large pictures. */
    DAHMEN,
    /** Pradhan's order by gradients, and the largest difference as the distance. */
    PRADHAN,
    /** Iterated voting, coarse to fine, on matches that PatchMatch finds. */
    PATCHMATCH
}
