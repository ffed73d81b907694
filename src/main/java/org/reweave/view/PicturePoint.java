package org.reweave.view;

import org.reweave.image.Rect;

/** A place on the picture, in its pixels from the top left corner. */
record PicturePoint(float x, float y) {
    Rect boxTo(PicturePoint other) {
        return Rect.between(
                Math.round(Math.min(x, other.x)),
                Math.round(Math.min(y, other.y)),
                Math.round(Math.max(x, other.x)),
                Math.round(Math.max(y, other.y)));
    }
}
