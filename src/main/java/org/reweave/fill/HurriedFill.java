package org.reweave.fill;

import org.reweave.compute.HarmonicFill;
import org.reweave.compute.plain.PlainHarmonicFill;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Regions;

/** A harmonic fill and no more, in so little code that it keeps up with a live source before the JIT has got to it. */
final class HurriedFill {
    /** In pixels: holes this close share a window, which has a margin of whole chroma samples around them. */
    private static final int NEAR = 16;

    private static final int MARGIN = 1 << PixelLayout.MAX_CHROMA_SHIFT;

    /** Vector code crawls until it is compiled, and a device may have yet to build its programs. */
    private final HarmonicFill harmonicFill = new PlainHarmonicFill();

    private final Mask pixels = new Mask();
    private final Mask samples = new Mask();
    private final FloatPlane values = new FloatPlane();

    void fill(Frame frame, Mask hole) {
        PixelLayout layout = frame.format().layout();
        if (hole.isFull()) {
            frame.fillBlack();
            return;
        }
        for (Rect region : Regions.of(hole, NEAR)) {
            Rect window =
                    region.grow(MARGIN).aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(hole.bounds());
            pixels.crop(hole, window);
            for (int p = 0; p < frame.planeCount(); p++) {
                Plane plane = frame.plane(p).view(frame.inPlane(p, window));
                plane.read(plane.bounds(), values);
                harmonicFill.fill(samples.coarsen(pixels, layout.shiftX(p), layout.shiftY(p)), values);
                samples.forEachRun((y, from, to) -> {
                    for (int x = from; x < to; x++) {
                        plane.setWorking(x, y, values.get(x, y));
                    }
                });
            }
        }
    }
}
