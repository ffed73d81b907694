package org.reweave.job;

import java.util.OptionalLong;
import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.media.input.Input;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/**
 * Marks the frames around a section as overlap, and ends when the section's last frame has all that it looks ahead to.
 */
final class SectionSource implements Source {
    private final Source source;
    private final Excerpt recorded;
    private final JobTimeline timeline;
    private int framesBeyond;

    /** Takes over the source. */
    SectionSource(Source source, Section section, JobTimeline timeline) {
        this.source = source;
        recorded = section.recorded();
        this.timeline = timeline;
    }

    /**
     * A pipeline in which frames have the numbers that they have in a run of the whole job. A piece is never partial.
     */
    Pipeline start(Run run) {
        return run.startFrom(this)
                .numberingFrom(source instanceof Input input ? timeline.numberAt(input.firstSeconds()) : 0)
                .keepingNoPart();
    }

    /** It is told before the first frame is read. */
    void serve(int lookahead) {
        // The flow that leads forward from a frame is found with the next one.
        framesBeyond = lookahead + 1;
    }

    @Override
    public VideoFormat format() {
        return source.format();
    }

    @Override
    public FrameClock clock() {
        return source.clock();
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.of(timeline.numberAt(recorded.to()) - timeline.numberAt(recorded.from()));
    }

    @Override
    public long passedOver() {
        return source.passedOver();
    }

    @Override
    public boolean read(Slot slot) {
        if (!source.read(slot)) {
            return false;
        }
        boolean beyond = recorded.endsBy(slot.frame().seconds());
        slot.setOverlap(beyond || recorded.startsAfter(slot.frame().seconds()));
        return !beyond || framesBeyond-- > 0;
    }

    @Override
    public void close() {
        source.close();
    }
}
