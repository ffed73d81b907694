package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.reweave.media.piece.Part;
import org.reweave.pipeline.Excerpt;

/**
 * That an output is one part of a job, or is made in steps that a later run can go on from, or both.
 *
 * @param span the frames that this run records
 * @param origin when the first frame of the whole job starts, in seconds
 */
public record PieceRequest(UUID job, Optional<Part> part, Excerpt span, double origin, Optional<Steps> steps) {
    /** Where finished steps are kept. For one thread. */
    public interface Steps {
        /** In seconds of video. A run that is stopped loses at most two steps. */
        double LENGTH = 10;

        Path folder();

        /** The steps that earlier runs have finished, and that this one leaves as they are. */
        List<Step> kept();

        /** Where a step's piece belongs, counted from 0. */
        Path pieceOf(int step);

        /** Notes that one more is on the disk. */
        void add(Step step);

        /** Removes the folder, once the output is whole. */
        void discard();
    }

    /** So many frames, from a time in seconds. */
    public record Step(double from, long frames) {}
}
