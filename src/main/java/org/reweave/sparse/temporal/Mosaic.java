package org.reweave.sparse.temporal;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.compute.Resample;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Rect;
import org.reweave.motion.Camera;

/**
 * The canvas that sums are kept on, and where the frame lies on it. As the camera moves, the frame moves over the
 * canvas and the sums stay put, so they are not blurred anew with each frame. Only at the margin are they moved.
 */
final class Mosaic {
    /** In pixels. A wider margin is moved less often, and costs time in every frame. */
    private static final int LEAST_MARGIN = 32;

    private static final int MARGINS_ACROSS = 30;

    private final Rect frame;
    private final int coarsestShift;
    private final int margin;
    private final Resample resample;
    private final FloatPlane spare = new FloatPlane();
    private Camera view;

    Mosaic(Rect frame, int coarsestShift, Resample resample) {
        this.frame = frame;
        this.coarsestShift = coarsestShift;
        this.resample = resample;
        margin = Math.max(Math.max(LEAST_MARGIN, frame.width() / MARGINS_ACROSS), 3 << coarsestShift)
                / LEAST_MARGIN
                * LEAST_MARGIN;
        view = Camera.shift(margin, margin);
    }

    Rect frame() {
        return frame;
    }

    Rect canvas() {
        return frame.grow(margin).shift(margin, margin).aligned(coarsestShift);
    }

    int coarsestShift() {
        return coarsestShift;
    }

    /** What takes a pixel of the frame to its place on the canvas. */
    Camera view() {
        return view;
    }

    /**
     * Follows the camera. A shift by whole cells loses nothing, so a zoom or turn is taken out only when it must be.
     */
    void moveTo(Camera next, List<Grid> grids) {
        view = next;
        if (fits(next)) {
            return;
        }
        float cell = 1 << coarsestShift;
        float x = frame.width() / 2f;
        float y = frame.height() / 2f;
        Camera move = Camera.shift(
                cell * Math.round((next.uAt(x, y) - margin) / cell),
                cell * Math.round((next.vAt(x, y) - margin) / cell));
        view = next.plus(move, -1);
        if (!fits(view)) {
            view = Camera.shift(margin, margin);
            move = next.between(-margin, -margin, margin, margin);
        }
        for (Grid grid : grids) {
            resample.apply(spare.copyFrom(grid.plane()), inCells(move, grid), grid.plane());
        }
    }

    private boolean fits(Camera camera) {
        int room = margin - (1 << coarsestShift);
        return IntStream.range(0, 4).allMatch(corner -> {
            int x = corner % 2 * frame.width();
            int y = corner / 2 * frame.height();
            return Math.abs(camera.uAt(x, y) - margin) <= room && Math.abs(camera.vAt(x, y) - margin) <= room;
        });
    }

    static Resample.Displacement inCells(Camera camera, Grid grid) {
        float width = 1 << grid.shiftX();
        float height = 1 << grid.shiftY();
        float x = (width - 1) / 2;
        float y = (height - 1) / 2;
        return new Resample.Displacement(
                camera.uAt(x, y) / width,
                camera.ux(),
                camera.uy() * height / width,
                camera.vAt(x, y) / height,
                camera.vx() * width / height,
                camera.vy());
    }
}
