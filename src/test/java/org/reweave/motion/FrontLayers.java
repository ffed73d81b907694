package org.reweave.motion;

import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** Says that a picture has two layers, where finding them would take a long clip. */
public final class FrontLayers {
    private FrontLayers() {}

    public static void addTo(MaskedPicture picture) {
        Rect all = picture.hole().bounds();
        FloatPlane nodes = new FloatPlane(all.width(), all.height());
        picture.backward().front().addWindow().set(all, all, 0, new FloatPlane[] {nodes}, 1, new float[0]);
    }
}
