package org.reweave.compute.opencl;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Refine;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;

final class ClRefine implements Refine {
    private final ClQueue queue;
    private final ClBuffer below;
    private final ClBuffer confidence;
    private final ClBuffer sums;
    private final ClBuffer weights;

    ClRefine(ClQueue queue) {
        this.queue = queue;
        below = queue.newBuffer();
        confidence = queue.newBuffer();
        sums = queue.newBuffer();
        weights = queue.newBuffer();
    }

    @Override
    public void apply(Grid base, Evidence evidence, Grid into) {
        onDevice(base, evidence).overwrite(into.plane());
    }

    /** Leaves the result in the buffer that it returns. */
    ClBuffer onDevice(Grid base, Evidence evidence) {
        List<Object> arguments = new ArrayList<>();
        int shiftX = evidence.sums().shiftX();
        int shiftY = evidence.sums().shiftY();
        arguments.addAll(coarse(below, base, shiftX, shiftY));
        arguments.addAll(coarse(confidence, evidence.confidence(), shiftX, shiftY));
        FloatPlane result = evidence.sums().plane();
        arguments.addAll(List.of(
                sums.put(evidence.sums().plane()),
                weights.put(evidence.weights().plane()),
                evidence.prior(),
                result.width(),
                result.height()));
        queue.function("refine.cl", "refine").with(arguments.toArray()).runOver(result.width(), result.height());
        return sums;
    }

    /** The arguments that describe a grid to a kernel whose cells are 2^shift pixels. */
    static List<Object> coarse(ClBuffer buffer, Grid grid, int shiftX, int shiftY) {
        FloatPlane plane = grid.plane();
        return List.of(
                buffer.put(plane), plane.width(), plane.height(), grid.shiftX() - shiftX, grid.shiftY() - shiftY);
    }
}
