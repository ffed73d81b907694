package org.reweave.exemplar;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Rect;

/**
 * Takes the patch of highest priority on the fill front, finds its best match, copies it, and updates the front. A
 * method is a choice of these policies.
 */
record SequentialFill(Priority priority, PatchDistance distance, Norm norm, PatchSearch search) implements FillLoop {
    @Override
    public int margin(int patch) {
        return distance.margin(patch);
    }

    @Override
    public void fill(FillState state, Exemplars exemplars, DoubleConsumer progress) {
        search.prepare(exemplars, norm);
        PatchQuery query = new PatchQuery(norm, exemplars.channels() * exemplars.patch() * exemplars.patch());
        FillFront front = new FillFront(state, priority);
        front.update(state.unknown().extent());
        for (Optional<Rect> next = front.takeHighest(); next.isPresent(); next = front.takeHighest()) {
            Cancellation.check();
            Rect target = next.get();
            int margin = distance.margin(target.width());
            distance.describe(state, target, exemplars, query);
            int corner = search.find(state, target.grow(margin), query);
            state.copy(corner + exemplars.offsetOf(0, margin, margin), target);
            front.update(target.grow(target.width() / 2 + 1));
            progress.accept(state.shareFilled());
        }
    }
}
