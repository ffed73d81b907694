package org.reweave.compute.opencl;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Refine;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;

final class ClRefine implements Refine {
    private final ClQueue queue;
    private final ClBuffer below;
    private final ClBuffer trust;
    private final ClBuffer sums;
    private final ClBuffer weights;

    ClRefine(ClQueue queue) {
        this.queue = queue;
        below = queue.newBuffer();
        trust = queue.newBuffer();
        sums = queue.newBuffer();
        weights = queue.newBuffer();
    }

    @Override
    public void apply(Grid base, Evidence evidence, Grid into) {
        List<Object> arguments = new ArrayList<>();
        addCoarse(below, base, into, arguments);
        addCoarse(trust, evidence.trust(), into, arguments);
        FloatPlane result = into.plane();
        arguments.addAll(List.of(
                sums.put(evidence.sums().plane()),
                weights.put(evidence.weights().plane()),
                evidence.prior(),
                result.width(),
                result.height()));
        queue.function("refine.cl", "refine").with(arguments.toArray()).runOver(result.width(), result.height());
        sums.get(result);
    }

    /** Adds the arguments that describe a coarser grid. */
    static void addCoarse(ClBuffer buffer, Grid coarse, Grid fine, List<Object> arguments) {
        arguments.addAll(List.of(
                buffer.put(coarse.plane()),
                coarse.plane().width(),
                coarse.plane().height(),
                coarse.shiftX() - fine.shiftX(),
                coarse.shiftY() - fine.shiftY()));
    }
}
