package org.reweave.sparse.temporal;

import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.RebuildStage;

/** Finds a frame's motion while the {@link RebuildStage} after it is still busy with the frame before. */
final class AlignStage implements Stage {
    private final TrackedFrames history;

    AlignStage(TrackedFrames history) {
        this.history = history;
    }

    @Override
    public String name() {
        return "align";
    }

    @Override
    public void process(FrameWindow frames) {
        if (RebuildStage.hasNewSamples(frames.current())) {
            history.trackAhead(frames.current().samples());
        }
    }
}
