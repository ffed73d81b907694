package org.reweave.job;

import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/** Compares one result of a trial with the truth, so that a faulty driver cannot win by its speed. */
final class TrialCheck implements Stage {
    /** Every trial comes this far. */
    private static final int CHECKED_FRAME = 12;

    /** The mean error in levels. A sound result has under 4, and a fill that warps nothing has 15. */
    private static final double MOST_ERROR = 8;

    private final TrialVideo video;
    private final Rect pixels;
    private int number;
    private volatile boolean passed;

    TrialCheck(TrialVideo video, Rect pixels) {
        this.video = video;
        this.pixels = pixels;
    }

    @Override
    public String name() {
        return "check";
    }

    @Override
    public void process(FrameWindow window) {
        if (number++ != CHECKED_FRAME) {
            return;
        }
        Plane result = window.current().frame().plane(0);
        Plane truth = video.lumaAt(CHECKED_FRAME);
        double sum = 0;
        for (int y = pixels.y(); y < pixels.bottom(); y++) {
            for (int x = pixels.x(); x < pixels.right(); x++) {
                sum += Math.abs(result.get(x, y) - truth.get(x, y));
            }
        }
        passed = sum <= MOST_ERROR * pixels.area();
    }

    boolean isPassed() {
        return passed;
    }
}
