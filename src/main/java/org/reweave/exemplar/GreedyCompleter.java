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
 * Criminisi, Pérez and Toyama, "Region Filling and Object Removal by Exemplar-Based Image Inpainting" (2004), as
 * section I-A of Kwok's paper gives it: take the patch of highest priority on the fill front, find its best match,
 * copy, update. A method is a choice of {@link Policies}.
 */
final class GreedyCompleter implements Completer {
    /** In pixels: the least that has a middle and a border. */
    private static final int MIN_PATCH = 3;

    private final int patch;
    private final Policies policies;
    private final HarmonicFill harmonicFill;

    record Policies(Priority priority, PatchDistance distance, Norm norm, PatchSearch search) {}

    /** Holes that leave no room for even the smallest exemplar get the harmonic fill. */
    GreedyCompleter(int patch, Policies policies, HarmonicFill harmonicFill) {
        this.patch = patch;
        this.policies = policies;
        this.harmonicFill = harmonicFill;
    }

    @Override
    public void complete(InpaintingTask gap) {
        FloatPlane[] channels = gap.picture().channels();
        chooseSources(Lab.of(gap.picture()), gap.hole(), gap.excluded(), gap.progress())
                .ifPresentOrElse(
                        sourcePixels -> copy(sourcePixels, channels), () -> harmonicFill.fill(gap.hole(), channels));
    }

    /**
     * Fills the hole in {@code lab}. Returns for each pixel the one that it is a copy of; nothing if no exemplar fits.
     */
    Optional<int[]> chooseSources(FloatPlane[] lab, Mask hole, Mask excluded, DoubleConsumer progress) {
        for (int size = patch; size >= MIN_PATCH; size -= 2) {
            Exemplars exemplars = Exemplars.of(lab, excluded, size + 2 * policies.distance.margin(size));
            if (exemplars.count() > 0) {
                FillState state = new FillState(hole, lab, size);
                fill(state, hole.extent(), exemplars, progress);
                return Optional.of(state.sourcePixels());
            }
        }
        return Optional.empty();
    }

    private static void copy(int[] sourcePixels, FloatPlane[] channels) {
        for (FloatPlane channel : channels) {
            for (int pixel = 0; pixel < sourcePixels.length; pixel++) {
                channel.data()[pixel] = channel.data()[sourcePixels[pixel]];
            }
        }
    }

    private void fill(FillState state, Rect hole, Exemplars exemplars, DoubleConsumer progress) {
        policies.search.prepare(exemplars, policies.norm);
        PatchQuery query = new PatchQuery(policies.norm, exemplars.channels() * exemplars.patch() * exemplars.patch());
        FillFront front = new FillFront(state, policies.priority);
        front.update(hole);
        for (Optional<Rect> next = front.takeHighest(); next.isPresent(); next = front.takeHighest()) {
            Cancellation.check();
            Rect target = next.get();
            int margin = policies.distance.margin(target.width());
            policies.distance.describe(state, target, exemplars, query);
            int corner = policies.search.find(state, target.grow(margin), query);
            state.copy(corner + exemplars.offsetOf(0, margin, margin), target);
            front.update(target.grow(target.width() / 2 + 1));
            progress.accept(state.shareFilled());
        }
    }
}
