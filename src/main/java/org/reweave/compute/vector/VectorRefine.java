package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainRefine;
import org.reweave.compute.plain.Stretch;
import org.reweave.image.FloatPlane;

final class VectorRefine extends PlainRefine {
    VectorRefine(Workers workers) {
        super(workers);
    }

    @Override
    protected void refineRow(Stretch base, Stretch trust, Evidence evidence, FloatPlane into, int y, int from) {
        float[] sums = evidence.sums().plane().data();
        float[] weights = evidence.weights().plane().data();
        float[] result = into.data();
        int row = y * into.width();
        int end = into.width() / Lanes.COUNT * Lanes.COUNT;
        for (int x = 0; x < end; x += Lanes.COUNT) {
            FloatVector below = Lanes.between(base.upper(), base.lower(), x, Lanes.all(base.share()));
            FloatVector weight = Lanes.load(weights, row + x);
            FloatVector detail =
                    Lanes.load(sums, row + x).sub(weight.mul(below)).div(weight.add(Lanes.all(evidence.prior())));
            below.add(Lanes.between(trust.upper(), trust.lower(), x, Lanes.all(trust.share()))
                            .mul(detail))
                    .intoArray(result, row + x);
        }
        super.refineRow(base, trust, evidence, into, y, end);
    }
}
