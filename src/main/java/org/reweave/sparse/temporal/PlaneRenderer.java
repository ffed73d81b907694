package org.reweave.sparse.temporal;

import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.compute.Quantise;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.sparse.TwofoldUpsampler;

/**
 * One plane's 8-bit picture on the canvas, from which frames are cropped. A picture with no fine detail is rendered and
 * cropped at half size, and only then upsampled.
 */
final class PlaneRenderer {
    /** At half size, the canvas's margin may be too thin for what the {@link AffineCropper} reads beyond a frame. */
    private static final int SPARE_ROWS = 2;

    private final Mosaic mosaic;
    private final Quantise quantise;
    private final AffineCropper cropper;
    private final TwofoldUpsampler upsampler;
    private final Quantise.Target whole;
    private final Quantise.Target half;
    private final Plane halfFrame;
    private boolean halved;

    /** The plane's samples each stand for 2^shift pixels. */
    PlaneRenderer(Mosaic mosaic, int shiftX, int shiftY, Kernels kernels) {
        this.mosaic = mosaic;
        quantise = kernels.quantise();
        cropper = new AffineCropper(kernels.workers());
        upsampler = new TwofoldUpsampler(kernels.workers());
        whole = new Quantise.Target(planeOf(mosaic.canvas().coarser(shiftX, shiftY), 0), shiftX, shiftY);
        half = new Quantise.Target(
                planeOf(mosaic.canvas().coarser(shiftX + 1, shiftY + 1), SPARE_ROWS), shiftX + 1, shiftY + 1);
        halfFrame = planeOf(mosaic.frame().coarser(shiftX + 1, shiftY + 1), 0);
    }

    private static Plane planeOf(Rect cells, int spareRows) {
        return new Plane(cells.width(), cells.height() + spareRows, Byte.SIZE);
    }

    /** The arguments are those of {@link Quantise}. */
    void render(Grid base, Optional<Refine.Evidence> evidence, Grid correction) {
        halved = evidence.isEmpty() && base.shiftX() >= half.shiftX() && base.shiftY() >= half.shiftY();
        quantise.apply(base, evidence, correction, halved ? half : whole);
    }

    /** The last picture that was rendered with evidence. */
    Plane detailed() {
        return whole.plane();
    }

    void draw(Plane frame) {
        if (halved) {
            cut(half, halfFrame);
            upsampler.upsample(halfFrame, frame);
        } else {
            cut(whole, frame);
        }
    }

    private void cut(Quantise.Target canvas, Plane into) {
        cropper.crop(canvas.plane(), Mosaic.inCells(mosaic.view(), canvas.shiftX(), canvas.shiftY()), into);
    }
}
