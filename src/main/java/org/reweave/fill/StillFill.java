package org.reweave.fill;

import org.reweave.exemplar.Completer;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Stage;

/** Completes a single picture. */
public final class StillFill implements Stage {
    private static final int SURROUNDINGS = 256;

    private final Inventor inventor;

    public StillFill(VideoFormat format, Completer completer) {
        inventor = new Inventor(format, completer, SURROUNDINGS);
    }

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public void process(Neighbourhood frames) {
        if (!inventor.invent(frames.current().frame(), frames.current().hole())) {
            throw Inventor.nothingToCopy();
        }
    }
}
