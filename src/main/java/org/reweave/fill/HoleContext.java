package org.reweave.fill;

import java.util.stream.Stream;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Extent;
import org.reweave.compute.Resident;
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
    final HarmonicPrior prior;

    /** For each plane, the samples to fill. */
    final Mask[] holes;

    /** For each plane, the holes, with their guard band where the boundary has a halo. */
    final Resident<Mask[]> unknown;

    /** The same, for the many loops over them. */
    final Runs[] unknownRuns;

    /** Each pixel's distance from the boundary. */
    final Resident<FloatPlane> depth = Resident.of(new FloatPlane());

    private final PixelLayout layout;
    private final HaloDetector halo;
    private final Mask spare = new Mask();
    private Rect window = Rect.EMPTY;
    private Mask guarded = new Mask();
    private boolean layered;

    HoleContext(VideoFormat format, ComputeDevice device, Smoother smoother) {
        layout = format.layout();
        prior = new HarmonicPrior(format, device, smoother);
        halo = new HaloDetector(device);
        holes = Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new);
        unknown = Resident.of(Stream.generate(Mask::new).limit(layout.planes()).toArray(Mask[]::new));
        unknownRuns = Stream.generate(Runs::new).limit(layout.planes()).toArray(Runs[]::new);
    }

    Rect window() {
        return window;
    }

    PixelLayout layout() {
        return layout;
    }

    Extent extent() {
        return Extent.of(window, layout);
    }

    void read(MaskedPicture masked, HoleWindow holeWindow) {
        Rect last = window;
        window = holeWindow.window();
        guarded = holeWindow.guarded;
        layered = masked.labelsOver(window).isPresent();
        if (window.intersect(last).isEmpty()) {
            halo.forget();
        }
        // A logo's hole is the same in every picture, and so is all that follows from its shape.
        if (!spare.crop(masked.hole(), window).sameAs(holes[0])) {
            holes[0].copyFrom(spare);
            copyToAllPlanes(holes);
            halo.surround(holes[0], guarded);
        }
        prior.read(masked.resident(), window);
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

    void chooseBoundary(FillCandidate past, FillCandidate future) {
        halo.measure(prior.planes, past, future);
        keepBoundary();
    }

    /** As it was last chosen, for holes that may have another shape. */
    void keepBoundary() {
        Mask pixels = hasHalo() ? guarded : holes[0];
        if (pixels.sameAs(unknown.read()[0])) {
            return;
        }
        Mask[] masks = unknown.overwrite();
        Morphology.depth(masks[0].copyFrom(pixels), depth.overwrite());
        copyToAllPlanes(masks);
        for (int p = 0; p < masks.length; p++) {
            unknownRuns[p].of(masks[p]);
        }
    }

    /** Whether two layers meet the holes. */
    boolean hasLayers() {
        return layered;
    }

    boolean hasHalo() {
        return halo.hasHalo();
    }

    /** Whether the hole leaves nothing of the window to be seen. */
    boolean hasNoBoundary() {
        return unknown.read()[0].isFull();
    }

    void fillHarmonically() {
        prior.fill(this);
    }
}
