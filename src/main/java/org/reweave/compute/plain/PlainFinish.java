package org.reweave.compute.plain;

import org.reweave.compute.Finish;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Levels;
import org.reweave.image.Plane;

/** Finishes a row at a time. */
public class PlainFinish implements Finish {
    private final Workers workers;

    public PlainFinish(Workers workers) {
        this.workers = workers;
    }

    @Override
    public final void apply(Grid picture, Grid correction, Plane into) {
        workers.forRows(into.width(), into.height(), (top, bottom) -> {
            Stretch added = new Stretch(correction, picture);
            for (int y = top; y < bottom; y++) {
                added.seek(y);
                finishRow(picture.plane(), added, into, y, 0);
            }
        });
    }

    /** Finishes a row from a column on. */
    protected void finishRow(FloatPlane picture, Stretch correction, Plane into, int y, int from) {
        for (int x = from; x < into.width(); x++) {
            into.set(x, y, (int) Math.rint(Levels.clamp(picture.get(x, y) + correction.at(x), 0, 255)));
        }
    }
}
