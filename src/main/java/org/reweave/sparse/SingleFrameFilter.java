package org.reweave.sparse;

import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Samples;
import org.reweave.image.ScatteredPoints;
import org.reweave.image.VideoFormat;

/** Makes each frame from its own samples. */
public final class SingleFrameFilter implements Rebuilder {
    private final Interpolator interpolator;
    private final Workers workers;
    private final ScatteredPoints points;
    private final FloatPlane[] means;
    private final GridRenderer renderer;
    private int shift;

    public SingleFrameFilter(VideoFormat format, Interpolator interpolator, Workers workers) {
        this.interpolator = interpolator;
        this.workers = workers;
        renderer = new GridRenderer(format, workers);
        points = new ScatteredPoints(
                format.width(), format.height(), format.layout().planes());
        means = FloatPlane.several(format.layout().planes());
    }

    @Override
    public void take(Samples samples) {
        shift = interpolator.interpolate(points.load(samples), means);
        workers.forRows(means[0].width(), means[0].height(), this::fillUnreached);
    }

    /** The paper leaves a cell that no window reaches undefined. It takes the nearest sample. */
    private void fillUnreached(int top, int bottom) {
        float[] first = means[0].data();
        int width = means[0].width();
        for (int i = top * width; i < bottom * width; i++) {
            if (Float.isNaN(first[i])) {
                int nearest = points.nearest((i % width) << shift, (i / width) << shift);
                for (int c = 0; c < means.length; c++) {
                    means[c].data()[i] = points.values(c)[nearest];
                }
            }
        }
    }

    @Override
    public void draw(Frame frame) {
        for (int p = 0; p < frame.planeCount(); p++) {
            renderer.render(means[p], shift, frame, p);
        }
    }
}
