package org.reweave.pipeline;

import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** The input on the left and the result on the right. */
public final class Comparison implements View {
    /** Where an early stage leaves the input for this view. */
    public static final Attachment<Frame> BEFORE = new Attachment<>(Frame.class, Frame::new);

    private final View result;
    private final Frame pair;
    private final Rect left;
    private final Rect right;

    public Comparison(View result) {
        this.result = result;
        VideoFormat format = result.format();
        left = format.bounds();
        // The right half must start on a chroma sample.
        right = left.shift(left.aligned(format.layout().chromaShiftX()).width(), 0);
        pair = new Frame(format.withSize(2 * right.x(), format.height()));
        pair.fillBlack();
    }

    /** The stage that copies each frame before anything changes it. */
    public static Stage keepInput() {
        return new Stage() {
            @Override
            public String name() {
                return "compare";
            }

            @Override
            public void process(FrameWindow frames) {
                frames.current().get(BEFORE).copyFrom(frames.current().frame());
            }
        };
    }

    @Override
    public VideoFormat format() {
        return pair.format();
    }

    @Override
    public Frame of(Slot slot) {
        Frame after = result.of(slot);
        for (int p = 0; p < pair.planeCount(); p++) {
            pair.plane(p).view(pair.inPlane(p, left)).copyFrom(slot.get(BEFORE).plane(p));
            pair.plane(p).view(pair.inPlane(p, right)).copyFrom(after.plane(p));
        }
        pair.setTime(after.time(), after.duration());
        return pair;
    }
}
