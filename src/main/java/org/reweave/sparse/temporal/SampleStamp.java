package org.reweave.sparse.temporal;

import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;

/**
 * Draws a frame's pixels towards its own samples, which are exact. Where samples lie far apart they would stand out as
 * dots from the blurred pixels between them, so this fades out with their spacing.
 */
final class SampleStamp {
    /** The spacing in a plane's own samples at which they get half of the way. */
    private static final float HALVING = 2.3f;

    private SampleStamp() {}

    static void apply(SampleSet samples, float spacing, Frame frame) {
        PixelLayout layout = frame.format().layout();
        for (int c = 0; c < layout.planes(); c++) {
            int p = Colours.planeOf(c, layout);
            int shiftX = layout.shiftX(p);
            int shiftY = layout.shiftY(p);
            float area = Math.scalb(spacing * spacing, -shiftX - shiftY) / (HALVING * HALVING);
            int sixteenths = Math.round(16 / (1 + area * area * area * area));
            Plane plane = frame.plane(p);
            for (int i = 0; i < samples.count() && sixteenths > 0; i++) {
                int x = SampleSet.xOf(samples.pixels()[i]) >> shiftX;
                int y = SampleSet.yOf(samples.pixels()[i]) >> shiftY;
                int drawn = plane.get(x, y);
                plane.set(x, y, drawn + (((Colours.channel(samples.colours()[i], c) - drawn) * sixteenths + 8) >> 4));
            }
        }
    }
}
