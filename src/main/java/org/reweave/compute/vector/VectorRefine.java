package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainRefine;
import org.reweave.compute.plain.RefinedRow;
import org.reweave.image.FloatPlane;

final class VectorRefine extends PlainRefine {
    VectorRefine(Workers workers) {
        super(workers);
    }

    @Override
    protected void store(RefinedRow row, FloatPlane into, int from) {
        int end = Lanes.FLOATS.loopBound(into.width());
        refine(row, end, into.data(), row.start());
        super.store(row, into, end);
    }

    /** Writes the row up to a column that is a whole number of vectors. */
    static void refine(RefinedRow row, int end, float[] into, int at) {
        float[] sums = row.evidence().sums().plane().data();
        float[] weights = row.evidence().weights().plane().data();
        float[] baseAbove = row.base().upper();
        float[] baseBelow = row.base().lower();
        float[] confidenceAbove = row.confidence().upper();
        float[] confidenceBelow = row.confidence().lower();
        FloatVector baseShare = Lanes.all(row.base().share());
        FloatVector confidenceShare = Lanes.all(row.confidence().share());
        FloatVector prior = Lanes.all(row.evidence().prior());
        int start = row.start();
        for (int x = 0; x < end; x += Lanes.COUNT) {
            FloatVector base = Lanes.between(baseAbove, baseBelow, x, baseShare);
            FloatVector weight = Lanes.load(weights, start + x);
            FloatVector detail =
                    Lanes.load(sums, start + x).sub(weight.mul(base)).div(weight.add(prior));
            base.add(Lanes.between(confidenceAbove, confidenceBelow, x, confidenceShare)
                            .mul(detail))
                    .intoArray(into, at + x);
        }
    }
}
