package org.reweave.fill;

import java.util.Optional;
import org.reweave.exemplar.Completer;
import org.reweave.image.Mask;

/**
 * Where pixels that were never seen come from.
 *
 * @param source the only pixels that may be copied from; without it, any near the hole
 */
public record InpaintingMethod(Completer completer, Optional<Mask> source) {
    /** The same for one field of an interlaced picture. */
    InpaintingMethod forField() {
        return new InpaintingMethod(completer, source.map(mask -> new Mask().field(mask, 0)));
    }
}
