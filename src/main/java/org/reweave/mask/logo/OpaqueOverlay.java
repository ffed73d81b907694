package org.reweave.mask.logo;

import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/**
 * A logo that hides what is behind it, and must be filled.
 *
 * @param look the logo's light
 * @param edges pairs of pixels across the logo's steepest steps
 */
record OpaqueOverlay(Rect window, Mask pixels, FloatPlane look, int[] edges) implements Overlay {
    /** Codecs and soft edges spread a logo by about this many pixels. */
    private static final int MARGIN = 4;

    /** The logo shows if this share of its steps goes the right way. By chance, less than half does. */
    private static final float SHOWING = 0.72f;

    /** It also shows if this share of the pixels at its steps is within a few levels of its own. */
    private static final float MATCHING = 0.4f;

    private static final float SAME = 5;

    static OpaqueOverlay of(Glimpses glimpses, Mask support) {
        Rect window = glimpses.window();
        FloatPlane look = new FloatPlane(window.width(), window.height());
        for (int i = 0; i < look.size(); i++) {
            int pixel = i;
            look.data()[i] = glimpses.median(0, values -> values[pixel]);
        }
        return new OpaqueOverlay(window, Morphology.grow(support, MARGIN), look, Crossings.of(support, 1));
    }

    @Override
    public boolean showsIn(Frame frame) {
        Plane light = frame.plane(0).view(window);
        int width = window.width();
        int agreeing = 0;
        int matching = 0;
        for (int i = 0; i < edges.length; i += 2) {
            float inside = light.getWorking(edges[i] % width, edges[i] / width);
            float step = inside - light.getWorking(edges[i + 1] % width, edges[i + 1] / width);
            float usual = look.data()[edges[i]] - look.data()[edges[i + 1]];
            agreeing += step * Math.signum(usual) > 2 ? 1 : 0;
            matching += Math.abs(inside - look.data()[edges[i]]) < SAME && Math.abs(step) > 2 ? 1 : 0;
        }
        return 2 * agreeing > SHOWING * edges.length || 2 * matching > MATCHING * edges.length;
    }

    void cover(Mask into) {
        pixels.forEachRun((y, from, to) -> into.add(new Rect(window.x() + from, window.y() + y, to - from, 1)));
    }
}
