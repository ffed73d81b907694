package org.reweave;

import org.reweave.compute.Kernels;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;

/** How pixels that were never seen are invented. */
public enum Method {
    /** The best that this release has. What that is may change. */
    AUTO,
    /** Criminisi's fill order, with a search of every patch. */
    CRIMINISI,
    /** The same order, with Kwok's much faster search by DCT coefficients. */
    KWOK;

    /** In video, frames wait for the invention, so the default gives up some care for speed. */
    Completer forVideo(Kernels kernels) {
        return this == AUTO ? Completers.quick(kernels) : forPictures(kernels);
    }

    Completer forPictures(Kernels kernels) {
        return switch (this) {
            case CRIMINISI -> Completers.criminisi(kernels, Completers.USUAL_PATCH);
            case AUTO, KWOK -> Completers.kwok(kernels, Completers.USUAL_PATCH);
        };
    }
}
