package org.reweave.compute.opencl;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Finish;
import org.reweave.image.Grid;
import org.reweave.image.Plane;

final class ClFinish implements Finish {
    private final ClQueue queue;
    private final ClBuffer values;
    private final ClBuffer added;
    private final ClBuffer samples;

    ClFinish(ClQueue queue) {
        this.queue = queue;
        values = queue.newBuffer();
        added = queue.newBuffer();
        samples = queue.newBuffer();
    }

    @Override
    public void apply(Grid picture, Grid correction, Plane into) {
        List<Object> arguments = new ArrayList<>();
        ClRefine.addCoarse(added, correction, picture, arguments);
        int count = into.width() * into.height();
        arguments.addAll(List.of(
                values.put(picture.plane()), samples.reserve(count / Integer.BYTES + 1L), into.width(), into.height()));
        queue.function("refine.cl", "finish").with(arguments.toArray()).runOver(into.width(), into.height());
        samples.get(into);
    }
}
