package org.reweave.motion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.ResidentFrame;
import org.reweave.compute.Warp;
import org.reweave.image.BlackBars;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.pipeline.Slot;

/**
 * What can be seen of one picture, and its flow to the pictures before and after it. The motion stage writes
 * it. Reading the picture never depends on what a hole holds, so a later stage may fill the holes meanwhile.
 */
public final class MaskedPicture {
    /** Pixels around a hole that are never sampled: the warp's taps would reach into it, and codecs smear it. */
    public static final int GUARD_BAND = Warp.TAPS / 2;

    /** In pixels. Holes this close share a window, since their margins would overlap. */
    static final int NEAR = 48;

    /** Pixels beyond a window for which its edge's layers are taken to hold. */
    private static final int LABEL_MARGIN = 8;

    /** The back counts as hidden from here on: a pixel of the front that is taken for it becomes a ghost. */
    private static final float HIDING_FRONTNESS = -0.2f;

    private final PictureStructure structure;
    private final Mask fieldHole = new Mask();
    private final Mask guarded = new Mask();
    private final LayeredMotion backward = new LayeredMotion();
    private final LayeredMotion forward = new LayeredMotion();
    private final FloatPlane thumbnail = new FloatPlane();
    private final Mask withBars = new Mask();
    private final Mask front = new Mask();
    private final Mask withFront = new Mask();
    private final ResidentFrame picture = new ResidentFrame();

    /** The front layer's windows, whose frontness is this picture's. */
    private FramePairMotion labels = backward.front();

    private Mask removed = fieldHole;
    private Rect scene = Rect.EMPTY;
    private Mask hole = fieldHole;
    private List<Rect> regions = List.of();

    private long number;

    MaskedPicture(PictureStructure structure) {
        this.structure = structure;
    }

    public void take(Slot slot) {
        number = slot.number();
        picture.replace(structure.pictureOf(slot.frame()));
        removed = structure.holeOf(slot.hole(), fieldHole);
        scene = BlackBars.sceneOf(picture(), removed);
        hole = BlackBars.withBarsNear(removed, scene, withBars);
        PixelLayout layout = picture().format().layout();
        int chromaReach = (3 << Math.max(layout.chromaShiftX(), layout.chromaShiftY())) / 2;
        Morphology.growSquare(hole, Math.max(GUARD_BAND, chromaReach), guarded);
        regions = Regions.of(guarded, NEAR);
        thumbnail.reshape(0, 0);
        backward.clear();
        forward.clear();
        labels = backward.front();
    }

    /** Takes its layers from its flow in one direction. The plane and the mask are workspace. */
    void label(LayeredMotion motion, FloatPlane spare, Mask part) {
        labels = motion.front();
        if (!hasLayers()) {
            return;
        }
        withFront.copyFrom(guarded);
        front.reset(guarded.width(), guarded.height());
        for (FlowWindow window : labels.windows()) {
            Rect area = window.area().grow(LABEL_MARGIN).intersect(guarded.bounds());
            window.readFrontness(area, spare);
            withFront.add(part.above(spare, HIDING_FRONTNESS), area.x(), area.y());
            front.add(part.above(spare, 0), area.x(), area.y());
        }
    }

    /** Whether any of its holes has two layers around it. */
    public boolean hasLayers() {
        return !labels.isMissing();
    }

    /** The window that tells the layers in an area, if that has two. */
    public Optional<FlowWindow> labelsOver(Rect area) {
        return hasLayers() ? labels.windowOver(area) : Optional.empty();
    }

    /** Where a layer cannot be seen: in the guarded holes, and for the back also behind the front. */
    public Mask hiding(Layer layer) {
        return layer == Layer.BACK && hasLayers() ? withFront : guarded;
    }

    /** Where the front shows, if it {@link #hasLayers}. */
    public Mask front() {
        return front;
    }

    /** The frame's place in the stream. */
    public long number() {
        return number;
    }

    public Frame picture() {
        return picture.frame();
    }

    /** The same for shaders. What they find in its holes is undefined. */
    public ResidentFrame resident() {
        return picture;
    }

    /** What is to be removed. */
    public Mask removed() {
        return removed;
    }

    /** The picture without the black bars that a hole comes near. */
    public Rect scene() {
        return scene;
    }

    /** What does not show the scene: the removed pixels, and black bars near them. */
    public Mask hole() {
        return hole;
    }

    /** The hole with its guard band. */
    public Mask guarded() {
        return guarded;
    }

    /** Rectangles around the guarded holes. */
    public List<Rect> regions() {
        return regions;
    }

    /** To the picture before. */
    public LayeredMotion backward() {
        return backward;
    }

    /** To the picture after. It is made only for a fill that looks ahead. */
    public LayeredMotion forward() {
        return forward;
    }

    /** The luma at 2^-shift of its size, NaN where it is guarded. It is made once for each picture. */
    FloatPlane thumbnail(int shift) {
        if (thumbnail.size() == 0) {
            luma().shrink(shift, shift, thumbnail);
            maskGuarded(guarded.bounds(), shift, thumbnail);
        }
        return thumbnail;
    }

    /**
     * Reads the luma in a window that may overhang the picture, at 2^-shift of its size, with NaN wherever it is
     * guarded or outside.
     */
    void readVisible(Rect window, int shift, FloatPlane spare, FloatPlane into) {
        into.reshape(window.width() >> shift, window.height() >> shift).fill(Float.NaN);
        Rect part = window.intersect(guarded.bounds()).shift(-window.x(), -window.y());
        Rect cells = Rect.between(
                -(-part.x() >> shift), -(-part.y() >> shift), part.right() >> shift, part.bottom() >> shift);
        if (cells.isEmpty()) {
            return;
        }
        Rect pixels = cells.finer(shift, shift).shift(window.x(), window.y());
        luma().view(pixels).shrink(shift, shift, spare);
        maskGuarded(pixels, shift, spare);
        for (int y = 0; y < cells.height(); y++) {
            System.arraycopy(
                    spare.data(),
                    y * cells.width(),
                    into.data(),
                    (cells.y() + y) * into.width() + cells.x(),
                    cells.width());
        }
    }

    Plane luma() {
        return picture().plane(picture().format().layout().lumaPlane());
    }

    private void maskGuarded(Rect window, int shift, FloatPlane cells) {
        int bottom = window.y() + (cells.height() << shift);
        guarded.forEachRun(window.y(), bottom, (y, from, to) -> {
            int row = ((y - window.y()) >> shift) * cells.width();
            int first = Math.max(0, (from - window.x()) >> shift);
            int end = Math.min(((to - 1 - window.x()) >> shift) + 1, cells.width());
            Arrays.fill(cells.data(), row + Math.min(first, Math.max(0, end)), row + Math.max(0, end), Float.NaN);
        });
    }
}
