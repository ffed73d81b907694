package org.reweave.compute.plain;

import org.reweave.compute.Refine;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;

/** Refines a row at a time. */
public class PlainRefine implements Refine {
    private final Workers workers;

    public PlainRefine(Workers workers) {
        this.workers = workers;
    }

    @Override
    public final void apply(Grid base, Evidence evidence, Grid into) {
        FloatPlane result = into.plane();
        workers.forRows(result.width(), result.height(), (top, bottom) -> {
            Stretch below = new Stretch(base, into);
            Stretch trust = new Stretch(evidence.trust(), into);
            for (int y = top; y < bottom; y++) {
                below.seek(y);
                trust.seek(y);
                refineRow(below, trust, evidence, result, y, 0);
            }
        });
    }

    /** Refines a row from a column on. */
    protected void refineRow(Stretch base, Stretch trust, Evidence evidence, FloatPlane into, int y, int from) {
        for (int x = from; x < into.width(); x++) {
            float weight = evidence.weights().plane().get(x, y);
            float detail = (evidence.sums().plane().get(x, y) - weight * base.at(x)) / (weight + evidence.prior());
            into.set(x, y, base.at(x) + trust.at(x) * detail);
        }
    }
}
