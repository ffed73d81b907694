package org.reweave.sparse;

import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Samples;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/** Draws the samples on black, as the "before" of a comparison. */
public final class SampleDots implements Stage {
    @Override
    public String name() {
        return "compare";
    }

    @Override
    public void process(FrameWindow frames) {
        Frame dots = frames.current().get(Comparison.BEFORE);
        PixelLayout layout = dots.format().layout();
        Samples samples = frames.current().samples();
        dots.fillBlack();
        for (int c = 0; c < samples.channels(); c++) {
            for (int i = 0; i < samples.count(); i++) {
                dots.plane(c)
                        .set(samples.x(i) >> layout.shiftX(c), samples.y(i) >> layout.shiftY(c), samples.value(i, c));
            }
        }
    }
}
