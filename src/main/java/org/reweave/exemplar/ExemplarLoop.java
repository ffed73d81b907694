package org.reweave.exemplar;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.reweave.compute.Exemplars;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.FloatPlane;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/**
 * The loop of Criminisi, Pérez and Toyama (2004), as section I-A of Kwok, Sheung and Wang (2010) gives it: take the
 * most urgent patch on the rim, find its best match, copy, update. A method is a choice of its three policies.
 */
final class ExemplarLoop implements Completer {
    private static final int SMALLEST_PATCH = 3;

    private final int patch;
    private final Policies policies;
    private final HarmonicFill membrane;

    record Policies(Priority priority, Distance distance, Norm norm, Search search) {}

    /** The membrane fills holes that leave no room for even the smallest exemplar. */
    ExemplarLoop(int patch, Policies policies, HarmonicFill membrane) {
        this.patch = patch;
        this.policies = policies;
        this.membrane = membrane;
    }

    @Override
    public void complete(Gap gap) {
        FloatPlane[] channels = gap.picture().channels();
        chooseOrigins(Lab.of(gap.picture()), gap.hole(), gap.barred(), gap.progress())
                .ifPresentOrElse(origins -> copy(origins, channels), () -> membrane.fill(gap.hole(), channels));
    }

    /**
     * Fills the hole in {@code lab}. Returns for each pixel the one that it is a copy of; nothing if no exemplar fits.
     */
    Optional<int[]> chooseOrigins(FloatPlane[] lab, Mask hole, Mask barred, DoubleConsumer progress) {
        for (int size = patch; size >= SMALLEST_PATCH; size -= 2) {
            Exemplars exemplars = Exemplars.of(lab, barred, size + 2 * policies.distance.margin(size));
            if (exemplars.count() > 0) {
                Canvas canvas = new Canvas(hole, lab, size);
                fill(canvas, hole.extent(), exemplars, progress);
                return Optional.of(canvas.origins());
            }
        }
        return Optional.empty();
    }

    private static void copy(int[] origins, FloatPlane[] channels) {
        for (FloatPlane channel : channels) {
            for (int pixel = 0; pixel < origins.length; pixel++) {
                channel.data()[pixel] = channel.data()[origins[pixel]];
            }
        }
    }

    private void fill(Canvas canvas, Rect hole, Exemplars exemplars, DoubleConsumer progress) {
        policies.search.prepare(exemplars, policies.norm);
        PatchQuery query = new PatchQuery(policies.norm, exemplars.channels() * exemplars.patch() * exemplars.patch());
        FillFront front = new FillFront(canvas, policies.priority);
        front.update(hole);
        for (Optional<Rect> next = front.takeMostUrgent(); next.isPresent(); next = front.takeMostUrgent()) {
            Cancellation.check();
            Rect target = next.get();
            int margin = policies.distance.margin(target.width());
            policies.distance.describe(canvas, target, exemplars, query);
            int corner = policies.search.find(canvas, target.grow(margin), query);
            canvas.copy(corner + exemplars.offsetOf(0, margin, margin), target);
            front.update(target.grow(target.width() / 2 + 1));
            progress.accept(canvas.shareFilled());
        }
    }
}
