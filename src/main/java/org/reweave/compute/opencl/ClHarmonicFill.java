package org.reweave.compute.opencl;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.HarmonicFill;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/** The whole pyramid stays on the device; only the plane goes there and back. */
final class ClHarmonicFill implements HarmonicFill {
    private static final String SHADER = "harmonic_fill.cl";

    private final ClQueue queue;
    private final ClBuffer spare;
    private final List<Level> levels = new ArrayList<>();

    private record Level(ClBuffer unknown, ClBuffer values) {}

    ClHarmonicFill(ClQueue queue) {
        this.queue = queue;
        spare = queue.newBuffer();
    }

    @Override
    public void fill(Mask unknown, FloatPlane... planes) {
        level(0).unknown.put(unknown);
        spare.reserve(unknown.size());
        for (FloatPlane plane : planes) {
            level(0).values.put(plane);
            queue.function(SHADER, "clear_unknown")
                    .with(level(0).values, level(0).unknown, plane.width(), plane.height())
                    .runOver(plane.width(), plane.height());
            solve(0, plane.width(), plane.height());
            level(0).values.overwrite(plane);
        }
    }

    private Level level(int index) {
        if (index == levels.size()) {
            levels.add(new Level(queue.newBuffer(), queue.newBuffer()));
        }
        return levels.get(index);
    }

    private void solve(int index, int width, int height) {
        if (width * height <= 1) {
            return;
        }
        Level fine = level(index);
        Level half = level(index + 1);
        int halfWidth = (width + 1) / 2;
        int halfHeight = (height + 1) / 2;
        long halfSize = (long) halfWidth * halfHeight;
        queue.function(SHADER, "average_known")
                .with(
                        fine.values,
                        fine.unknown,
                        width,
                        height,
                        half.values.reserve(halfSize),
                        half.unknown.reserve(halfSize))
                .runOver(halfWidth, halfHeight);
        solve(index + 1, halfWidth, halfHeight);
        queue.function(SHADER, "start_from_coarser")
                .with(fine.values, fine.unknown, width, height, half.values)
                .runOver(width, height);
        ClQueue.Function relax = queue.function(SHADER, "relax");
        for (int sweep = 0; sweep < HarmonicFill.sweeps(index); sweep += 2) {
            relax.with(fine.values, fine.unknown, width, height, spare).runOver(width, height);
            relax.with(spare, fine.unknown, width, height, fine.values).runOver(width, height);
        }
    }
}
