package org.reweave.sparse.temporal;

import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.VideoFormat;

/** The picture of the frame that a mosaic is made for. Other frames are aligned with it, and judged by it. */
final class MosaicAnchor {

    final Frame picture;
    final Grid guide;
    final LocalColours colours;

    /** How far a frame that agrees with it may still err, for lack of detail in it: see {@link TrackedFrame}. */
    final Grid usualError;

    private final FloatPlane means = new FloatPlane();

    MosaicAnchor(VideoFormat format, Scales scales) {
        picture = new Frame(format);
        usualError = new Grid(format.bounds(), scales.blockShift() + 1);
        guide = new Grid(format.bounds(), scales.pictureShift());
        colours = new LocalColours(format.bounds(), scales.pictureShift());
    }

    /** Once the picture is drawn. The deviations are those of the frame's samples. */
    void update(TrackedFrame frame) {
        if (frame.followsCut) {
            usualError.plane().fill(1);
        } else {
            usualError.resample(frame.predictionError);
            new BinomialBlur().apply(2, usualError);
        }
        for (int row = 0, i = 0; row < colours.height; row++) {
            for (int column = 0; column < colours.width; column++, i++) {
                colours.cells[i] = LocalColours.recoloured(
                        frame.colours.ofPixel(column << colours.shift, row << colours.shift), 0);
            }
        }
        for (int plane = 0; plane < picture.planeCount(); plane++) {
            addChannel(plane);
        }
        for (int i = 0; i < guide.values.length; i++) {
            guide.values[i] = Colours.guide(colours.cells[i]);
        }
    }

    /** Cells that the picture's edge cuts short repeat the last whole one. */
    private void addChannel(int plane) {
        PixelLayout layout = picture.format().layout();
        Plane samples = picture.plane(plane);
        int shiftX = shrinkingOf(layout.shiftX(plane), samples.width());
        int shiftY = shrinkingOf(layout.shiftY(plane), samples.height());
        samples.shrink(shiftX, shiftY, means);
        int bits = Byte.SIZE * Colours.channelOf(plane, layout);
        for (int row = 0, i = 0; row < colours.height; row++) {
            int y = Math.min(means.height() - 1, row << colours.shift >> (shiftY + layout.shiftY(plane)));
            for (int column = 0; column < colours.width; column++, i++) {
                int x = Math.min(means.width() - 1, column << colours.shift >> (shiftX + layout.shiftX(plane)));
                colours.cells[i] |= (int) (means.get(x, y) + 0.5f) << bits;
            }
        }
    }

    private int shrinkingOf(int subsampling, int length) {
        return Math.max(0, Math.min(colours.shift - subsampling, Math.getExponent((float) length)));
    }
}
