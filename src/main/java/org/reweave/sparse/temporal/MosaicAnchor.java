package org.reweave.sparse.temporal;

import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;

/** The picture of the frame that a mosaic is made for. Other frames are aligned with it, and judged by it. */
final class MosaicAnchor {
    final Frame picture;
    final Grid guide;
    final LocalColours colours;

    /** How far a frame that agrees with it may still err, for lack of detail in it: see {@link TrackedFrame}. */
    final Grid usualError;

    MosaicAnchor(VideoFormat format, Scales scales) {
        picture = new Frame(format);
        usualError = new Grid(format.bounds(), scales.blockShift() + 1);
        guide = new Grid(format.bounds(), scales.pictureShift());
        colours = new LocalColours(format.bounds(), scales.pictureShift());
    }

    /** From a frame's estimate, and the deviations of its samples. */
    void take(KernelRegression estimate, TrackedFrame frame) {
        LocalColours own = frame.colours;
        if (frame.followsCut) {
            usualError.plane().fill(1);
        } else {
            usualError.resample(frame.predictionError);
            new BinomialBlur().apply(2, usualError);
        }
        estimate.draw(picture);
        guide.plane().copyFrom(estimate.guide().plane());
        for (int row = 0, i = 0; row < colours.height; row++) {
            for (int column = 0; column < colours.width; column++, i++) {
                int x = column << colours.shift;
                int y = row << colours.shift;
                colours.cells[i] = LocalColours.recoloured(own.ofPixel(x, y), estimate.colourAt(x, y));
            }
        }
    }
}
