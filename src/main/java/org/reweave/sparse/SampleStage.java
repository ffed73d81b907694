package org.reweave.sparse;

import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Samples;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/** The sender's whole work: reads the pattern's pixels, at 8 bits. */
public final class SampleStage implements Stage {
    private final SamplePattern pattern;

    public SampleStage(SamplePattern pattern) {
        this.pattern = pattern;
    }

    @Override
    public String name() {
        return "sample";
    }

    @Override
    public void process(FrameWindow frames) {
        Slot slot = frames.current();
        sample(slot.frame(), pattern, slot.number(), slot.samples());
    }

    public static void sample(Frame frame, SamplePattern pattern, long number, Samples samples) {
        PixelLayout layout = frame.format().layout();
        samples.reshape(pattern.count(), layout.model().channels());
        pattern.place(number, samples);
        for (int c = 0; c < samples.channels(); c++) {
            Plane plane = frame.plane(c);
            for (int i = 0; i < samples.count(); i++) {
                float value = plane.getWorking(samples.x(i) >> layout.shiftX(c), samples.y(i) >> layout.shiftY(c));
                samples.setValue(i, c, Math.min(255, Math.round(value)));
            }
        }
    }
}
