package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.image.Rect;

/** Gives each block the one of several flows that best predicts the samples around it. For one thread. */
final class FlowCandidates {
    private static final int POOLING_PASSES = 2;

    /** In levels: what a sample costs that a flow takes out of the picture. */
    private static final float UNSEEN = 6;

    private final Rect frame;
    private final SampleBatch batch = new SampleBatch();
    private final Grid best;
    private final Grid cost;
    private final BinomialBlur blur = new BinomialBlur();

    FlowCandidates(Rect frame, int shift) {
        this.frame = frame;
        best = new Grid(frame, shift);
        cost = new Grid(frame, shift);
    }

    /** A flow, and by how many levels for each block it must beat the others. */
    record Candidate(BlockFlow flow, float handicap) {}

    void choose(List<Candidate> candidates, SampleSet samples, Grid picture, BlockFlow into) {
        best.plane().fill(Float.POSITIVE_INFINITY);
        for (Candidate candidate : candidates) {
            measure(candidate.flow, samples, picture);
            for (int i = 0; i < into.blocks(); i++) {
                if (cost.values[i] + candidate.handicap < best.values[i]) {
                    best.values[i] = cost.values[i] + candidate.handicap;
                    into.u.values[i] = candidate.flow.u.values[i];
                    into.v.values[i] = candidate.flow.v.values[i];
                }
            }
        }
    }

    private void measure(BlockFlow flow, SampleSet samples, Grid picture) {
        cost.plane().fill(0);
        batch.forEach(samples, flow, frame, () -> addCosts(picture));
        blur.apply(POOLING_PASSES, cost);
    }

    private void addCosts(Grid picture) {
        batch.findResiduals(picture);
        for (int i = 0; i < batch.count; i++) {
            cost.values[batch.cells[i]] += Math.abs(batch.values[i]) - UNSEEN;
        }
    }
}
