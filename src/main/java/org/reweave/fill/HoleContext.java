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

/** What a picture itself tells of one group of its holes: their boundary, and the harmonic fill from it. */
final class HoleContext {
    /** In pixels: the depth in a hole up to which the harmonic fill's uncertainty grows. */
    private static final float REACH = 12;

    /** The roughness, in levels², that even a flat boundary is taken to hide. */
    private static final float LEAST_ROUGHNESS = 2;

    /** A boundary has a halo if it fits the candidates this many times worse than the guard band's outer edge. */
    private static final float HALO_RATIO = 2;

    /** The newest measurement's share in that ratio. More flickers. It averages out noise, so it counts frames. */
    private static final float HALO_ADAPTATION = 0.3f;

    /** The fewest pixels that a ring's fit is judged by. */
    private static final int LEAST_RING = 40;

    /** For each plane, what the picture shows, and in the holes the harmonic fill. */
    final FloatPlane[] harmonicFilled;

    /** For each plane, the samples to fill. */
    final Mask[] holes;

    /** For each plane, the holes, with their guard band where the boundary has a halo. */
    final Mask[] unknown;

    /** The same, for the many loops over them. */
    final Runs[] unknownRuns;

    /**
     * The uncertainty of the harmonic fill: it grows with the boundary's roughness and with the distance from the
     * boundary.
     */
    final FloatPlane harmonicUncertainty = new FloatPlane();

    /** The variance of the detail around the hole, filled across it. */
    final FloatPlane roughness = new FloatPlane();

    private final PixelLayout layout;

    private final Runs innerRing = new Runs();
    private final Runs outerRing = new Runs();
    private final Mask spare = new Mask();
    private final FloatPlane depth = new FloatPlane();
    private Rect window = Rect.EMPTY;
    private Mask guarded = new Mask();
    private float haloRatio;
    private boolean layered;

    HoleContext(PixelLayout layout) {
        this.layout = layout;
        holes = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        unknown = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        unknownRuns = Stream.generate(Runs::new).limit(layout.planes()).toArray(Runs[]::new);
        harmonicFilled = FloatPlane.several(layout.planes());
    }

    Rect window() {
        return window;
    }

    PixelLayout layout() {
        return layout;
    }

    void read(MaskedPicture masked, HoleWindow holeWindow) {
        Rect last = window;
        window = holeWindow.window();
        guarded = holeWindow.guarded;
        layered = masked.labelsOver(window).isPresent();
        if (window.intersect(last).isEmpty()) {
            haloRatio = 0;
        }
        // A logo's hole is the same in every picture, and so is all that follows from its shape.
        if (!spare.crop(masked.hole(), window).sameAs(holes[0])) {
            holes[0].copyFrom(spare);
            copyToAllPlanes(holes);
            innerRing.of(Morphology.growSquare(holes[0], 1, spare).remove(holes[0]));
            outerRing.of(Morphology.growSquare(holes[0], MaskedPicture.GUARD_BAND - 1, spare)
                    .invert()
                    .retain(guarded));
        }
        for (int p = 0; p < harmonicFilled.length; p++) {
            masked.picture().plane(p).read(masked.picture().inPlane(p, window), harmonicFilled[p]);
        }
    }

    /** The next holes have nothing to do with the last. */
    void forget() {
        window = Rect.EMPTY;
    }

    private void copyToAllPlanes(Mask[] masks) {
        for (int p = 1; p < masks.length; p++) {
            masks[p].coarsen(masks[0], layout.shiftX(p), layout.shiftY(p));
        }
    }

    /**
     * A tight mask leaves a halo of the object on its boundary. Matching the fill to that would paint the object's
     * colours back across the hole, as a ghost.
     */
    void chooseBoundary(FillCandidate past, FillCandidate future) {
        float inner = 1 + boundaryError(past, innerRing) + boundaryError(future, innerRing);
        float outer = 1 + boundaryError(past, outerRing) + boundaryError(future, outerRing);
        if (inner > 1 && outer > 1) {
            haloRatio = haloRatio == 0
                    ? inner / outer
                    : (1 - HALO_ADAPTATION) * haloRatio + HALO_ADAPTATION * inner / outer;
        }
        keepBoundary();
    }

    /** As it was last chosen, for holes that may have another shape. */
    void keepBoundary() {
        setUnknown(hasHalo() ? guarded : holes[0]);
    }

    private void setUnknown(Mask pixels) {
        if (pixels.sameAs(unknown[0])) {
            return;
        }
        Morphology.depth(unknown[0].copyFrom(pixels), depth);
        copyToAllPlanes(unknown);
        for (int p = 0; p < unknown.length; p++) {
            unknownRuns[p].of(unknown[p]);
        }
    }

    /** Whether two layers meet the holes. */
    boolean hasLayers() {
        return layered;
    }

    /** A pixel's distance from the boundary. */
    float depthAt(int x, int y) {
        return depth.get(x, y);
    }

    boolean hasHalo() {
        return haloRatio > HALO_RATIO;
    }

    /** The mean absolute error in a ring, of the pixels that were sampled directly; 0 if those are too few. */
    private float boundaryError(FillCandidate candidate, Runs ring) {
        if (candidate.isEmpty()) {
            return 0;
        }
        float[] propagated = candidate.planes[0].data();
        float[] shown = harmonicFilled[0].data();
        float[] sums = new float[2];
        ring.forEach((y, from, to) -> {
            for (int i = y * window.width() + from; i < y * window.width() + to; i++) {
                if (!Float.isNaN(propagated[i]) && candidate.inherited.data()[i] == 0) {
                    sums[0] += Math.abs(propagated[i] - shown[i]);
                    sums[1]++;
                }
            }
        });
        return sums[1] < LEAST_RING ? 0 : sums[0] / sums[1];
    }

    /** Whether the hole leaves nothing of the window to be seen. */
    boolean hasNoBoundary() {
        return unknown[0].isFull();
    }

    /** Fills the holes from their boundary, and works out the uncertainty of that. */
    void fillHarmonically(Smoother smoother, VideoFormat format) {
        smoother.fillHarmonically(layout, unknown, harmonicFilled);
        if (hasNoBoundary()) {
            IntStream.range(0, harmonicFilled.length).forEach(p -> harmonicFilled[p].fill(format.black(p)));
            harmonicUncertainty.reshape(window.width(), window.height()).fill(FillCandidate.MISSING / 100);
            roughness.copyFrom(harmonicUncertainty);
            return;
        }
        float[] luma = harmonicFilled[0].data();
        smoother.blurCoarsely(harmonicFilled[0], harmonicUncertainty);
        float[] uncertainty = harmonicUncertainty.data();
        int size = harmonicUncertainty.size();
        for (int i = 0; i < size; i++) {
            uncertainty[i] = (luma[i] - uncertainty[i]) * (luma[i] - uncertainty[i]);
        }
        smoother.fillCoarsely(unknown[0], harmonicUncertainty);
        roughness.copyFrom(harmonicUncertainty);
        float[] deep = depth.data();
        for (int i = 0; i < size; i++) {
            uncertainty[i] = (uncertainty[i] + LEAST_ROUGHNESS) * Math.min(deep[i], REACH) + 1;
        }
    }
}
