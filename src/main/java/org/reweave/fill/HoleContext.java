package org.reweave.fill;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Runs;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MaskedPicture;

/** What a picture itself tells of one group of its holes. */
final class HoleContext {
    /** How deep into a hole the rim still says something, in pixels. */
    private static final float REACH = 12;

    /** The roughness, in levels², that even a flat rim is taken to hide. */
    private static final float LEAST_ROUGHNESS = 2;

    /** A rim is fringed if it fits what was carried this many times worse than the guard's outer edge does. */
    private static final float FRINGED = 2;

    /** The fewest pixels that a ring's fit is judged by. */
    private static final int LEAST_RING = 40;

    /** For each plane, what the picture shows. Once the rim is chosen, a membrane spans the holes. */
    final FloatPlane[] seen;

    /** For each plane, the samples to fill. */
    final Mask[] holes;

    /** For each plane, the samples that are not believed: the holes, and their guard too where the rim is fringed. */
    final Mask[] unknown;

    /** The same, for the many loops over them. */
    final Runs[] unknownRuns;

    /** The doubt of the membrane: it grows with the rim's roughness and with the distance from the rim. */
    final FloatPlane smoothDoubt = new FloatPlane();

    private final PixelLayout layout;

    private final Runs innerRing = new Runs();
    private final Runs outerRing = new Runs();
    private final Mask spare = new Mask();
    private final FloatPlane depth = new FloatPlane();
    private Rect window = Rect.EMPTY;
    private Mask guarded = new Mask();
    private float fringe;

    HoleContext(PixelLayout layout) {
        this.layout = layout;
        holes = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        unknown = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        unknownRuns = Stream.generate(Runs::new).limit(layout.planes()).toArray(Runs[]::new);
        seen = FloatPlane.several(layout.planes());
    }

    Rect window() {
        return window;
    }

    PixelLayout layout() {
        return layout;
    }

    void survey(MaskedPicture sight, HoleWindow outline) {
        Rect last = window;
        window = outline.window();
        guarded = outline.guarded;
        if (window.intersect(last).isEmpty()) {
            fringe = 0;
        }
        // A logo's hole is the same in every picture, and so is all that follows from its shape.
        if (!spare.crop(sight.hole(), window).sameAs(holes[0])) {
            holes[0].copyFrom(spare);
            shareOut(holes);
            innerRing.of(Morphology.growSquare(holes[0], 1, spare).remove(holes[0]));
            outerRing.of(Morphology.growSquare(holes[0], MaskedPicture.GUARD - 1, spare)
                    .invert()
                    .retain(guarded));
        }
        for (int p = 0; p < seen.length; p++) {
            sight.picture().plane(p).read(sight.picture().inPlane(p, window), seen[p]);
        }
    }

    private void shareOut(Mask[] masks) {
        for (int p = 1; p < masks.length; p++) {
            masks[p].coarsen(masks[0], layout.shiftX(p), layout.shiftY(p));
        }
    }

    /**
     * A tight mask leaves a fringe of the object on its rim. Matching the fill to that would paint the object's colours
     * back across the hole, as a ghost. The verdict is averaged over frames, so that it does not flicker.
     */
    void chooseRim(FillCandidate past, FillCandidate future) {
        float inner = 1 + misfit(past, innerRing) + misfit(future, innerRing);
        float outer = 1 + misfit(past, outerRing) + misfit(future, outerRing);
        if (inner > 1 && outer > 1) {
            fringe = fringe == 0 ? inner / outer : 0.7f * fringe + 0.3f * inner / outer;
        }
        distrust(isFringed() ? guarded : holes[0]);
    }

    private void distrust(Mask pixels) {
        if (pixels.sameAs(unknown[0])) {
            return;
        }
        Morphology.depth(unknown[0].copyFrom(pixels), depth);
        shareOut(unknown);
        for (int p = 0; p < unknown.length; p++) {
            unknownRuns[p].of(unknown[p]);
        }
    }

    boolean isFringed() {
        return fringe > FRINGED;
    }

    /**
     * The mean distance of a layer from the picture in a ring, where the layer was truly seen; 0 if that is too
     * little.
     */
    private float misfit(FillCandidate layer, Runs ring) {
        if (layer.isEmpty()) {
            return 0;
        }
        float[] carried = layer.planes[0].data();
        float[] shown = seen[0].data();
        float[] sums = new float[2];
        ring.forEach((y, from, to) -> {
            for (int i = y * window.width() + from; i < y * window.width() + to; i++) {
                if (!Float.isNaN(carried[i]) && layer.settled.data()[i] == 0) {
                    sums[0] += Math.abs(carried[i] - shown[i]);
                    sums[1]++;
                }
            }
        });
        return sums[1] < LEAST_RING ? 0 : sums[0] / sums[1];
    }

    /** Whether the hole leaves nothing of the window to be seen. */
    boolean isRimless() {
        return unknown[0].isFull();
    }

    /** Spans the membrane, and works out its doubt. */
    void span(Smoother smoother, VideoFormat format) {
        smoother.span(layout, unknown, seen);
        if (isRimless()) {
            IntStream.range(0, seen.length).forEach(p -> seen[p].fill(format.black(p)));
            smoothDoubt.reshape(window.width(), window.height()).fill(FillCandidate.MISSING / 100);
            return;
        }
        float[] light = seen[0].data();
        smoother.broadly(seen[0], smoothDoubt);
        float[] doubt = smoothDoubt.data();
        int size = smoothDoubt.size();
        for (int i = 0; i < size; i++) {
            doubt[i] = (light[i] - doubt[i]) * (light[i] - doubt[i]);
        }
        smoother.spanBroadly(unknown[0], smoothDoubt);
        float[] deep = depth.data();
        for (int i = 0; i < size; i++) {
            doubt[i] = (doubt[i] + LEAST_ROUGHNESS) * Math.min(deep[i], REACH) + 1;
        }
    }
}
