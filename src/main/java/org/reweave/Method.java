package org.reweave;

import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;

/** How pixels that were never seen are invented. */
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
    PATCHMATCH;

    /** In video, frames wait for the invention, so the default gives up some care for speed. */
    Completer forVideo(Completers completers) {
        return this == AUTO ? completers.quick() : forPictures(completers);
    }

    Completer forPictures(Completers completers) {
        return switch (this) {
            case AUTO -> completers.careful();
            case CRIMINISI -> completers.criminisi();
            case KWOK -> completers.kwok();
            case KOOCHARI -> completers.koochari();
            case DAHMEN -> completers.dahmen();
            case PRADHAN -> completers.pradhan();
            case PATCHMATCH -> completers.patchMatch();
        };
    }

    /** Whether the search is a kernel, and so runs on the chosen device. */
    boolean searchesOnDevice() {
        return this != DAHMEN && this != PATCHMATCH;
    }
}
