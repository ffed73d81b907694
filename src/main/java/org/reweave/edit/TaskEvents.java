package org.reweave.edit;

import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import org.reweave.edit.task.Messages;
import org.reweave.job.JobEvents;

/** Turns what a run of so many frames tells into a task's progress, and into messages. */
record TaskEvents(int frames, DoubleConsumer share, Messages messages) implements JobEvents {
    @Override
    public void progress(long done, OptionalLong expected) {
        share.accept(Math.min(1, (double) done / frames));
    }

    @Override
    public void searchProgress(long done, OptionalLong expected) {
        progress(done, expected);
    }

    @Override
    public void pictureProgress(double done) {
        share.accept(done);
    }

    @Override
    public void warning(String message) {
        messages.warn(message);
    }
}
