package org.reweave.sparse.temporal;

import java.util.Optional;
import org.reweave.compute.Finish;
import org.reweave.compute.Kernels;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/**
 * One plane's finished picture on the canvas, from which frames are cut. A picture with no fine detail is finished and
 * cut at half size, and only then enlarged.
 */
final class Rendering {
    /** At half size, the canvas's margin may be too thin for what the {@link Projector} reads beyond a frame. */
    private static final int SPARE_ROWS = 2;

    private final Mosaic mosaic;
    private final Finish finish;
    private final Projector projector;
    private final Doubler doubler;
    private final Finish.Target whole;
    private final Finish.Target half;
    private final Plane halfFrame;
    private boolean halved;

    /** The plane's samples each stand for 2^shift pixels. */
    Rendering(Mosaic mosaic, int shiftX, int shiftY, Kernels kernels) {
        this.mosaic = mosaic;
        finish = kernels.finish();
        projector = new Projector(kernels.workers());
        doubler = new Doubler(kernels.workers());
        whole = new Finish.Target(planeOf(mosaic.canvas().coarser(shiftX, shiftY), 0), shiftX, shiftY);
        half = new Finish.Target(
                planeOf(mosaic.canvas().coarser(shiftX + 1, shiftY + 1), SPARE_ROWS), shiftX + 1, shiftY + 1);
        halfFrame = planeOf(mosaic.frame().coarser(shiftX + 1, shiftY + 1), 0);
    }

    private static Plane planeOf(Rect cells, int spareRows) {
        return new Plane(cells.width(), cells.height() + spareRows, Byte.SIZE);
    }

    /** The arguments are those of {@link Finish}. */
    void finish(Grid base, Optional<Refine.Evidence> evidence, Grid correction) {
        halved = evidence.isEmpty() && base.shiftX() >= half.shiftX() && base.shiftY() >= half.shiftY();
        finish.apply(base, evidence, correction, halved ? half : whole);
    }

    /** The last picture that was finished with evidence. */
    Plane detailed() {
        return whole.plane();
    }

    void draw(Plane frame) {
        if (halved) {
            cut(half, halfFrame);
            doubler.enlarge(halfFrame, frame);
        } else {
            cut(whole, frame);
        }
    }

    private void cut(Finish.Target canvas, Plane into) {
        projector.project(canvas.plane(), Mosaic.inCells(mosaic.view(), canvas.shiftX(), canvas.shiftY()), into);
    }
}
