package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.reweave.compute.Shader;
import org.reweave.image.PixelLayout;

/** Weighs a sample from another frame by how far its colour lies from those around its new place. */
final class OutlierWeights {
    /** Errors are squared distances over the local variance, in sixteenths. */
    private static final int ERROR_UNIT = 16;

    private static final int ERRORS = 64 * ERROR_UNIT;
    private static final int SCALE_BITS = 16;

    private final int othersWeight;
    private final int[] scales = new int[256];
    private final int[] weights = new int[ERRORS];

    /**
     * @param noise in levels², which is added to the local variance
     * @param halving the error at which a sample weighs a half
     */
    OutlierWeights(PixelLayout layout, float noise, float halving) {
        othersWeight = Colours.othersWeight(layout);
        float unit = Math.scalb(ERROR_UNIT * Colours.shareOfGuide(layout), SCALE_BITS);
        Arrays.setAll(scales, deviation -> Math.round(unit / (LocalColours.varianceAt(deviation) + noise)));
        // The last weight stands for all larger errors, and stays 0.
        for (int error = 0; error < ERRORS - 1; error++) {
            float ratio = error / (halving * ERROR_UNIT);
            weights[error] = Math.round(SampleSums.ONE / (1 + ratio * ratio));
        }
    }

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("ERRORS", ERRORS).define("SCALE_BITS", SCALE_BITS);
    }

    /** For a shader: the scales, and then the weights. */
    int[] tables() {
        return IntStream.concat(IntStream.of(scales), IntStream.of(weights)).toArray();
    }

    /** Sets a batch's values to its errors, in whole units and up to a bound. */
    void findErrors(SampleBatch batch, LocalColours around, int most) {
        batch.compareWith(around, othersWeight);
        for (int i = 0; i < batch.count; i++) {
            batch.values[i] = (float) Math.min(most * ERROR_UNIT, errorOf(batch, i)) / ERROR_UNIT;
        }
    }

    /** Lessens a batch's weights. */
    void weigh(SampleBatch batch, LocalColours around) {
        batch.compareWith(around, othersWeight);
        for (int i = 0; i < batch.count; i++) {
            batch.weights[i] = (batch.weights[i] * weights[errorOf(batch, i)]) >> SampleSums.WEIGHT_BITS;
        }
    }

    private int errorOf(SampleBatch batch, int i) {
        long scaled = (long) batch.distances[i] * scales[LocalColours.deviationOf(batch.around[i])];
        return Math.min(ERRORS - 1, (int) (scaled >> SCALE_BITS));
    }
}
