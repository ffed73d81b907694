package org.reweave.sparse;

import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/** Gives each frame its pixels. One whose samples were all lost repeats the frame before it. */
public final class RebuildStage implements Stage {
    private final Rebuilder rebuilder;
    private boolean started;

    public RebuildStage(Rebuilder rebuilder) {
        this.rebuilder = rebuilder;
    }

    @Override
    public String name() {
        return "rebuild";
    }

    public static boolean hasNewSamples(Slot slot) {
        return !slot.isReplay() && slot.samples().count() > 0;
    }

    @Override
    public void process(FrameWindow frames) {
        Slot slot = frames.current();
        if (hasNewSamples(slot)) {
            rebuilder.take(slot.samples());
            started = true;
        }
        if (started) {
            rebuilder.draw(slot.frame());
        } else {
            slot.frame().fillBlack();
        }
    }

    @Override
    public void close() {
        rebuilder.close();
    }
}
