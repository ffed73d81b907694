package org.reweave.sparse.temporal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.reweave.compute.Resample;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/**
 * The canvas that sums are kept on, and where the frame lies on it. As the camera moves, the frame moves over the
 * canvas and the sums stay put, so they are not blurred anew with each frame. Only at the margin are they moved.
 */
final class Mosaic {
    /** In pixels. A wider margin is moved less often, and costs time in every frame. */
    private static final int LEAST_MARGIN = 32;

    /** In a large frame, the margin is its width over this. */
    private static final int MARGINS_ACROSS = 30;

    /**
     * A camera tends to go on, so the frame is moved past the middle if it fits there: by these multiples of its
     * offset.
     */
    private static final float[] OVERSHOOTS = {1.6f, 1};

    /** The newest frame's share in the rate of resamplings, which is compared with time scales in frames. */
    private static final float RECENT = 0.025f;

    /** In pixels between samples, which is 3% of them. */
    private static final float SPARSE_SPACING = 5.8f;

    /** In spacings of the samples: the largest cell, which then gets about one sample a frame. */
    private static final float COARSEST_CELL = 1.1f;

    private final Rect frame;
    private final float spacing;
    private final int coarsestShift;
    private final int margin;
    private final Resample resample;
    private final Map<Rect, FloatPlane> spares = new HashMap<>();
    private AffineMotion view;
    private float resamplings;

    /** The spacing is that of one frame's samples, in pixels. */
    Mosaic(Rect frame, float spacing, Resample resample) {
        this.frame = frame;
        this.spacing = spacing;
        coarsestShift = Math.max(PixelLayout.MAX_CHROMA_SHIFT, Math.getExponent(COARSEST_CELL * spacing));
        this.resample = resample;
        margin = Math.max(Math.max(LEAST_MARGIN, frame.width() / MARGINS_ACROSS), 3 << coarsestShift)
                / LEAST_MARGIN
                * LEAST_MARGIN;
        view = AffineMotion.shift(margin, margin);
    }

    Rect frame() {
        return frame;
    }

    float spacing() {
        return spacing;
    }

    /** Whether samples lie so far apart that colour and the residual lose next to nothing by being drawn coarsely. */
    boolean isSparse() {
        return spacing > SPARSE_SPACING;
    }

    Rect canvas() {
        return frame.grow(margin).shift(margin, margin).aligned(coarsestShift);
    }

    int coarsestShift() {
        return coarsestShift;
    }

    /** How often, of late, a zoom or turn had to be taken out. */
    float resamplingsAFrame() {
        return resamplings;
    }

    /** A new grid whose cells each get about one sample a frame. */
    Grid coarsestGrid() {
        return new Grid(canvas(), coarsestShift, coarsestShift);
    }

    /** Puts the frame back in the middle, when the grids hold nothing. */
    void startAnew() {
        view = AffineMotion.shift(margin, margin);
    }

    /** What takes a pixel of the frame to its place on the canvas. */
    AffineMotion view() {
        return view;
    }

    /**
     * Follows the global motion. A shift by whole cells loses nothing, so a zoom or turn is taken out only when it must
     * be.
     */
    void moveTo(AffineMotion next, List<Grid> grids, Workers workers) {
        view = next;
        resamplings *= 1 - RECENT;
        if (fits(next)) {
            return;
        }
        for (float overshoot : OVERSHOOTS) {
            int dx = wholeCells(overshoot * (next.uAt(frame.width() / 2f, frame.height() / 2f) - margin));
            int dy = wholeCells(overshoot * (next.vAt(frame.width() / 2f, frame.height() / 2f) - margin));
            view = next.plus(AffineMotion.shift(dx, dy), -1);
            if (fits(view)) {
                workers.forEach(grids.size(), i -> slide(grids.get(i), dx, dy));
                return;
            }
        }
        resamplings += RECENT;
        startAnew();
        AffineMotion move = next.between(-margin, -margin, margin, margin);
        for (Grid grid : grids) {
            FloatPlane plane = grid.plane();
            FloatPlane spare = spares.computeIfAbsent(
                    Rect.ofSize(plane.width(), plane.height()), size -> new FloatPlane(size.width(), size.height()));
            resample.apply(plane, inCells(move, grid.shiftX(), grid.shiftY()), spare);
            plane.swap(spare);
        }
    }

    private int wholeCells(float pixels) {
        return Math.round(Math.scalb(pixels, -coarsestShift)) << coarsestShift;
    }

    private static void slide(Grid grid, int dx, int dy) {
        grid.plane().slide(dx >> grid.shiftX(), dy >> grid.shiftY());
    }

    private boolean fits(AffineMotion motion) {
        int room = margin - (1 << coarsestShift);
        return IntStream.range(0, 4).allMatch(corner -> {
            int x = corner % 2 * frame.width();
            int y = corner / 2 * frame.height();
            return Math.abs(motion.uAt(x, y) - margin) <= room && Math.abs(motion.vAt(x, y) - margin) <= room;
        });
    }

    static Resample.Displacement inCells(AffineMotion motion, int shiftX, int shiftY) {
        float width = 1 << shiftX;
        float height = 1 << shiftY;
        float x = (width - 1) / 2;
        float y = (height - 1) / 2;
        return new Resample.Displacement(
                motion.uAt(x, y) / width,
                motion.ux(),
                motion.uy() * height / width,
                motion.vAt(x, y) / height,
                motion.vx() * width / height,
                motion.vy());
    }
}
