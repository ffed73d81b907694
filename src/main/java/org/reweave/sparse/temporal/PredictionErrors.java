package org.reweave.sparse.temporal;

import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * Tests a frame's motion by how well the earlier frames then predict its samples. They are trusted where they predict
 * them about as well as the frame's own neighbouring samples do. For one thread at a time.
 */
final class PredictionErrors {
    /** In levels². They are added to the local variance and to the local detail, which are nearly 0 on blank ground. */
    private static final float NOISE = 2;

    private static final float DETAIL_NOISE = 1;

    /** The most that one sample counts, as a multiple of either. */
    private static final float LARGEST_ERROR = 30;

    /** The squared error, over the local detail, at which a block's trust is halved. */
    private static final float DOUBTFUL_ERROR = 1;

    /** What is left of a sample's worth after a frame, even where it is predicted well. */
    private static final float PERSISTENCE = 0.95f;

    /** In pixels. Samples that lie this close lose another half, since their places are no longer exact enough. */
    private static final float CLOSE_SPACING = 1.5f;

    private static final int POOLING_PASSES = 1;
    private static final int TRUST_PASSES = 3;

    private final Rect frame;
    private final float persistence;
    private final BlockMeans errors;
    private final BlockMeans doubts;

    /** For each block, the mean square by which its samples differ from the frame's own blurred picture. */
    private final Grid detail;

    private final SampleBatch batch = new SampleBatch();
    private final float[] squares = new float[SampleBatch.SIZE];

    PredictionErrors(Rect frame, Scales scales) {
        this.frame = frame;
        float closeness = CLOSE_SPACING / scales.spacing();
        persistence = PERSISTENCE / (1 + closeness * closeness);
        errors = new BlockMeans(frame, scales.blockShift());
        doubts = new BlockMeans(frame, scales.blockShift());
        detail = new Grid(frame, scales.blockShift());
    }

    /** Sets a frame's prediction errors and backward trust. Returns the mean error of what the frame before showed. */
    float measure(TrackedFrame tracked, Grid prediction, Grid own) {
        batch.forEach(tracked.samples.every(1), FixedAffine.STILL, frame, () -> addDetail(own));
        doubts.drainInto(detail, POOLING_PASSES, 0);
        batch.forEach(tracked.samples, tracked.backward.flow(), frame, () -> addErrors(prediction, tracked.colours));
        float mean = errors.mean(LARGEST_ERROR);
        errors.drainInto(tracked.predictionError, POOLING_PASSES, 1);
        float[] trust = tracked.backward.trust().values;
        doubts.drainInto(tracked.backward.trust(), TRUST_PASSES, DOUBTFUL_ERROR);
        for (int i = 0; i < trust.length; i++) {
            float doubt = trust[i] / DOUBTFUL_ERROR;
            trust[i] = persistence / (1 + doubt * doubt);
        }
        return mean;
    }

    private void addDetail(Grid own) {
        batch.findCells(detail);
        batch.findResiduals(own);
        for (int i = 0; i < batch.count; i++) {
            batch.values[i] *= batch.values[i];
        }
        doubts.add(batch);
    }

    private void addErrors(Grid prediction, LocalColours around) {
        batch.findResiduals(prediction);
        for (int i = 0; i < batch.count; i++) {
            squares[i] = batch.values[i] * batch.values[i];
            batch.values[i] = Levels.min(LARGEST_ERROR, squares[i] / (around.varianceAround(batch.pixels[i]) + NOISE));
        }
        errors.add(batch);
        for (int i = 0; i < batch.count; i++) {
            batch.values[i] = Levels.min(LARGEST_ERROR, squares[i] / (detail.values[batch.cells[i]] + DETAIL_NOISE));
        }
        doubts.add(batch);
    }
}
