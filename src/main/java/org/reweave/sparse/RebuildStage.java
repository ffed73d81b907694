package org.reweave.sparse;

import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Scatter;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Stage;

/** Makes each 8-bit frame from its own samples. */
public final class RebuildStage implements Stage {
    private final Interpolator interpolator;
    private final Workers workers;
    private final Scatter points;
    private final FloatPlane rebuilt = new FloatPlane();

    public RebuildStage(VideoFormat format, Interpolator interpolator, Workers workers) {
        this.interpolator = interpolator;
        this.workers = workers;
        points = new Scatter(format.width(), format.height(), format.layout().planes());
    }

    @Override
    public String name() {
        return "rebuild";
    }

    @Override
    public void process(Neighbourhood frames) {
        Frame frame = frames.current().frame();
        PixelLayout layout = frame.format().layout();
        points.load(frames.current().samples());
        for (int p = 0; p < frame.planeCount(); p++) {
            int channel = p;
            interpolator.interpolate(points, channel, layout.shiftX(p), layout.shiftY(p), rebuilt);
            workers.forRows(rebuilt.width(), rebuilt.height(), (top, bottom) -> store(frame, channel, top, bottom));
        }
    }

    /** A weighted mean of bytes needs no clamping. */
    private void store(Frame frame, int channel, int top, int bottom) {
        PixelLayout layout = frame.format().layout();
        Plane plane = frame.plane(channel);
        float[] values = rebuilt.data();
        byte[] bytes = plane.bytes();
        int width = plane.width();
        for (int y = top; y < bottom; y++) {
            int row = plane.indexOf(0, y);
            for (int x = 0; x < width; x++) {
                float value = values[y * width + x];
                if (Float.isNaN(value)) {
                    value = points.values(channel)[
                            points.nearest(x << layout.shiftX(channel), y << layout.shiftY(channel))];
                }
                bytes[row + x] = (byte) (int) (value + 0.5f);
            }
        }
    }
}
