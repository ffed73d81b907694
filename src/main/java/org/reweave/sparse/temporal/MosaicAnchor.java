package org.reweave.sparse.temporal;

import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;

/** The picture of the frame that a mosaic is made for. Other frames are aligned with it, and judged by it. */
final class MosaicAnchor {
    final Frame picture;
    final Grid guide;
    final LocalColours colours;

    MosaicAnchor(VideoFormat format, Scales scales) {
        picture = new Frame(format);
        guide = new Grid(format.bounds(), scales.pictureShift());
        colours = new LocalColours(format.bounds(), scales.pictureShift());
    }

    /** From a frame's estimate, and the deviations of its samples. */
    void take(KernelRegression estimate, LocalColours own) {
        estimate.draw(picture);
        guide.plane().copyFrom(estimate.channel(0).plane());
        for (int row = 0, i = 0; row < colours.height; row++) {
            for (int column = 0; column < colours.width; column++, i++) {
                int colour = 0;
                for (int c = 0; c < picture.planeCount(); c++) {
                    colour |= (int) (estimate.channel(c).values[i] + 0.5f) << (Byte.SIZE * c);
                }
                colours.cells[i] =
                        LocalColours.recoloured(own.ofPixel(column << colours.shift, row << colours.shift), colour);
            }
        }
    }
}
