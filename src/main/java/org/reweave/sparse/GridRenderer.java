package org.reweave.sparse;

import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.VideoFormat;

/** Turns grids of values from 0 to 255 into a frame's 8-bit planes. */
public final class GridRenderer {
    private final Workers workers;
    private final TwofoldUpsampler twofold;
    private final Frame half;

    public GridRenderer(VideoFormat format, Workers workers) {
        this.workers = workers;
        twofold = new TwofoldUpsampler(workers);
        half = new Frame(format.withSize((format.width() + 1) / 2, (format.height() + 1) / 2));
    }

    /** The grid's cells are 2^shift pixels each way, whatever the plane's own size. */
    public void render(FloatPlane grid, int shift, Frame frame, int plane) {
        PixelLayout layout = frame.format().layout();
        int shiftX = shift - layout.shiftX(plane);
        int shiftY = shift - layout.shiftY(plane);
        // Rounding floats is the slow step, so the last doubling is done on bytes.
        if (shiftX > 0 && shiftY > 0) {
            store(grid, shiftX - 1, shiftY - 1, half.plane(plane));
            twofold.upsample(half.plane(plane), frame.plane(plane));
        } else {
            store(grid, shiftX, shiftY, frame.plane(plane));
        }
    }

    private void store(FloatPlane grid, int shiftX, int shiftY, Plane plane) {
        workers.forRows(
                plane.width(),
                plane.height(),
                (top, bottom) ->
                        new BilinearUpsampler().of(grid, shiftX, shiftY).store(plane, top, bottom));
    }
}
