package org.reweave.mask.logo;

import org.reweave.compute.Blur;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/**
 * A see-through logo, which hides nothing: seen = (1 − α) × truth + ink.
 *
 * @param ink for each channel, α × the logo's colour
 * @param softness how far each pixel gives way to its neighbours: a codec's errors gather along the outline
 * @param edges pairs of pixels across the outline
 */
record GlassOverlay(Rect window, Mask pixels, FloatPlane alpha, FloatPlane[] ink, FloatPlane softness, int[] edges)
        implements Overlay {

    float undo(int channel, float[] values, int pixel) {
        return (values[pixel] - ink[channel].data()[pixel]) / (1 - alpha.data()[pixel]);
    }

    /** It shows if undoing it makes the steps across its outline smaller. */
    @Override
    public boolean showsIn(Frame frame) {
        Picture picture = new Picture(frame.format().layout(), frame.format().colour()).read(frame, window);
        float gain = 0;
        for (int c = 0; c < ink.length; c++) {
            float[] values = picture.channels()[c].data();
            for (int i = 0; i < edges.length; i += 2) {
                float outer = values[edges[i + 1]];
                float expected = outer * (1 - alpha.data()[edges[i]]) + ink[c].data()[edges[i]];
                gain += Math.abs(values[edges[i]] - outer) - Math.abs(values[edges[i]] - expected);
            }
        }
        return gain > 0;
    }

    void unblend(Frame frame, Blur blur, float[] softening) {
        Picture picture = new Picture(frame.format().layout(), frame.format().colour()).read(frame, window);
        FloatPlane soft = new FloatPlane();
        for (int c = 0; c < ink.length; c++) {
            float[] values = picture.channels()[c].data();
            for (int i = 0; i < alpha.size(); i++) {
                values[i] = undo(c, values, i);
            }
            blur.apply(picture.channels()[c], softening, soft);
            for (int i = 0; i < alpha.size(); i++) {
                values[i] += softness.data()[i] * (soft.data()[i] - values[i]);
            }
        }
        picture.write(frame, window, pixels);
    }
}
