package org.reweave.mask.shadow;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;

/**
 * A frame's miniature in a form that a shadow simply scales: brightness above black first, and then colour differences
 * around zero. It is NaN in the hole.
 */
final class ScenePicture {
    /** The most cells. A limb's shadow must still be a cell or two wide. */
    private static final int MOST_CELLS = 140_000;

    /** In levels, added to the brightness so that the noise of dark places makes no large ratios. */
    private static final float FLARE = 10;

    /** In cells. It takes out noise, and texture that is too fine to be aligned. */
    private static final float[] SMOOTHING = new Gaussian(1).taps();

    final FloatPlane[] channels;
    final Miniature miniature;

    private final VideoFormat format;
    private final Blur blur;
    private final FloatPlane weights = new FloatPlane();
    private final Mask cells = new Mask();
    private final Mask hidden = new Mask();

    ScenePicture(VideoFormat format, Blur blur) {
        this.format = format;
        this.blur = blur;
        miniature =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
        channels = FloatPlane.several(miniature.channels().length);
    }

    ScenePicture read(Slot slot) {
        FloatPlane[] planes = miniature.read(slot.frame()).channels();
        int luma = format.layout().lumaPlane();
        cellsOf(slot.hole(), hidden);
        blur.apply(weights.reshape(hidden.width(), hidden.height()).fill(1).fill(hidden, 0), SMOOTHING, weights);
        for (int c = 0; c < channels.length; c++) {
            int plane = (luma + c) % channels.length;
            float[] values = channels[c].copyFrom(planes[plane]).data();
            float offset = (c == 0 ? FLARE : 0) - format.black(plane);
            boolean primary = c > 0 && !format.layout().isChroma(plane);
            for (int i = 0; i < channels[c].size(); i++) {
                values[i] = primary ? (values[i] - planes[luma].data()[i]) / 2 : values[i] + offset;
                values[i] = c == 0 ? Levels.max(values[i], FLARE) : values[i];
            }
            smoothVisible(channels[c]);
        }
        return this;
    }

    private void smoothVisible(FloatPlane plane) {
        blur.apply(plane.fill(hidden, 0), SMOOTHING, plane);
        for (int i = 0; i < plane.size(); i++) {
            plane.data()[i] /= weights.data()[i];
        }
        plane.fill(hidden, Float.NaN);
    }

    /** The cells of the last picture that hold any pixel of a mask. */
    Mask cellsOf(Mask pixels, Mask into) {
        return into.crop(cells.coarsen(pixels, miniature.shift(), miniature.shift()), miniature.bounds());
    }
}
