package org.reweave.sparse.temporal;

import java.util.stream.Stream;
import org.reweave.compute.Resident;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** One frame's samples, and how it moves. The {@link MotionTracker} writes it, and after that it is only read. */
final class TrackedFrame {
    final SampleSet samples;
    final LocalColours colours;

    /** To the frame before. It means nothing after a cut, and nor does the next. */
    final Correspondence backward;

    /** From the frame before to this one. */
    final Correspondence fromPrevious;

    /** For each block, how far the earlier frames missed its samples: the squared error over the local variance. */
    final Grid predictionError;

    /** The camera's motion, to the frame before. */
    AffineMotion globalMotion = AffineMotion.STILL;

    boolean followsCut;

    /** What shaders read of it. */
    final Handles handles;

    /** Those of the samples, the colours and the two correspondences. */
    record Handles(
            Resident<SampleSet> samples,
            Resident<int[]> colours,
            Resident<Correspondence> backward,
            Resident<Correspondence> fromPrevious) {
        /** Before the frame is written anew. */
        void overwrite() {
            Stream.of(samples, colours, backward, fromPrevious).forEach(Resident::overwrite);
        }
    }

    TrackedFrame(Rect frame, Scales scales) {
        samples = new SampleSet(frame);
        colours = new LocalColours(frame, scales.colourShift());
        backward = new Correspondence(frame, scales.blockShift());
        fromPrevious = new Correspondence(frame, scales.blockShift());
        predictionError = new Grid(frame, scales.blockShift());
        handles = new Handles(
                samples.resident(), Resident.of(colours.cells), backward.resident(), fromPrevious.resident());
    }
}
