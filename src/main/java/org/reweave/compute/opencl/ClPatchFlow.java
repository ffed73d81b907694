package org.reweave.compute.opencl;

import java.util.Locale;
import org.reweave.compute.Matches;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Workspace;

final class ClPatchFlow implements PatchFlow {
    private static final String CONSTANTS = String.format(
            Locale.ROOT,
            "-D SPACING=%d -D LEAST_PIXELS=%d -D MOST_STEPS=%d "
                    + "-D CONVERGED=%af -D DISTINCT=%af -D DAMPING=%af -D BIAS_COST=%af",
            SPACING,
            LEAST_PIXELS,
            MOST_STEPS,
            CONVERGED,
            DISTINCT,
            DAMPING,
            BIAS_COST);

    private final ClQueue queue;
    private final ClBuffer first;
    private final ClBuffer second;
    private final ClBuffer us;
    private final ClBuffer vs;
    private final ClBuffer found;
    private float[] results = new float[0];

    ClPatchFlow(ClQueue queue) {
        this.queue = queue;
        first = queue.newBuffer();
        second = queue.newBuffer();
        us = queue.newBuffer();
        vs = queue.newBuffer();
        found = queue.newBuffer();
    }

    @Override
    public void match(FloatPlane from, FloatPlane to, FloatPlane guessU, FloatPlane guessV, Matches into) {
        FloatPlane[] planes = into.planes();
        int nodes = guessU.size();
        found.reserve((long) planes.length * nodes);
        queue.function("patch_flow.cl", "match", CONSTANTS)
                .with(
                        first.put(from),
                        second.put(to),
                        from.width(),
                        from.height(),
                        us.put(guessU),
                        vs.put(guessV),
                        guessU.width(),
                        guessU.height(),
                        found)
                .runOver(guessU.width(), guessU.height());
        results = Workspace.atLeast(results, planes.length * nodes);
        found.get(results, planes.length * nodes);
        for (int p = 0; p < planes.length; p++) {
            System.arraycopy(
                    results,
                    p * nodes,
                    planes[p].reshape(guessU.width(), guessU.height()).data(),
                    0,
                    nodes);
        }
    }
}
