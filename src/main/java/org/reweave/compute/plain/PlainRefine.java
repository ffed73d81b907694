package org.reweave.compute.plain;

import org.reweave.compute.Refine;
import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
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
            RefinedRow refined =
                    new RefinedRow(BilinearUpsampler.forGrid(base, into.shiftX(), into.shiftY()), evidence);
            for (int y = top; y < bottom; y++) {
                refined.seek(y);
                store(refined, result, 0);
            }
        });
    }

    /** Stores a row from a column on. */
    protected void store(RefinedRow row, FloatPlane into, int from) {
        for (int x = from; x < into.width(); x++) {
            into.data()[row.start() + x] = row.at(x);
        }
    }
}
