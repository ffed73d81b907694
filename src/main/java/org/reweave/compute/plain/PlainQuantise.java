package org.reweave.compute.plain;

import java.util.Optional;
import org.reweave.compute.Quantise;
import org.reweave.compute.Refine;
import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.Grid;
import org.reweave.image.Levels;
import org.reweave.image.Plane;

/** Quantises a row at a time. */
public class PlainQuantise implements Quantise {
    private final Workers workers;

    public PlainQuantise(Workers workers) {
        this.workers = workers;
    }

    @Override
    public final void apply(Grid base, Optional<Refine.Evidence> evidence, Grid correction, Target into) {
        Plane plane = into.plane();
        workers.forRows(plane.width(), plane.height(), (top, bottom) -> {
            BilinearUpsampler below = BilinearUpsampler.forGrid(base, into.shiftX(), into.shiftY());
            BilinearUpsampler added = BilinearUpsampler.forGrid(correction, into.shiftX(), into.shiftY());
            Optional<RefinedRow> refined = evidence.map(known -> new RefinedRow(below, known));
            float[] line = new float[plane.width()];
            for (int y = top; y < bottom; y++) {
                if (refined.isPresent()) {
                    refined.get().seek(y);
                    refine(refined.get(), line, 0);
                } else {
                    below.seek(y);
                    copy(below, line, 0);
                }
                added.seek(y);
                round(line, added, plane, y, 0);
            }
        });
    }

    /** This step and the next two each work on a row from a column on. */
    protected void refine(RefinedRow row, float[] line, int from) {
        for (int x = from; x < line.length; x++) {
            line[x] = row.at(x);
        }
    }

    protected void copy(BilinearUpsampler row, float[] line, int from) {
        for (int x = from; x < line.length; x++) {
            line[x] = row.at(x);
        }
    }

    protected void round(float[] line, BilinearUpsampler correction, Plane into, int y, int from) {
        for (int x = from; x < line.length; x++) {
            into.set(x, y, (int) Math.rint(Levels.clamp(line[x] + correction.at(x), 0, 255)));
        }
    }
}
