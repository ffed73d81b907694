package org.reweave.compute.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.Quantise;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Plane;

final class ClQuantise implements Quantise {
    private final ClQueue queue;
    private final ClRefine refine;
    private final ClBuffer below;
    private final ClBuffer added;
    private final ClBuffer samples;

    ClQuantise(ClQueue queue) {
        this.queue = queue;
        refine = new ClRefine(queue);
        below = queue.newBuffer();
        added = queue.newBuffer();
        samples = queue.newBuffer();
    }

    @Override
    public void apply(Grid base, Optional<Refine.Evidence> evidence, Grid correction, Target into) {
        Plane plane = into.plane();
        List<Object> arguments = new ArrayList<>();
        if (evidence.isPresent()) {
            arguments.addAll(List.of(refine.onDevice(base, evidence.get()), plane.width(), plane.height(), 0, 0));
        } else {
            arguments.addAll(ClRefine.coarse(below, base, into.shiftX(), into.shiftY()));
        }
        arguments.addAll(ClRefine.coarse(added, correction, into.shiftX(), into.shiftY()));
        arguments.addAll(
                List.of(samples.reserve(plane.bounds().area() / Integer.BYTES + 1L), plane.width(), plane.height()));
        queue.function("refine.cl", "quantise").with(arguments.toArray()).runOver(plane.width(), plane.height());
        samples.get(plane);
    }
}
