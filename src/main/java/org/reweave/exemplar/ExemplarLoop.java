package org.reweave.exemplar;

import java.util.Optional;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Membrane;
import org.reweave.compute.PatchQuery;
import org.reweave.fault.Cancellation;
import org.reweave.image.FloatPlane;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/**
 * The loop of Criminisi, Pérez and Toyama (2004), as section I-A of Kwok, Sheung and Wang (2010) gives it: take the
 * most urgent patch on the rim, find its best match, copy, update. A method is a choice of its three policies.
 */
public final class ExemplarLoop implements Completer {
    private static final int SMALLEST_PATCH = 3;

    private final int patch;
    private final Priority priority;
    private final Distance distance;
    private final Search search;
    private final Membrane membrane;

    /** The membrane fills holes that leave no room for even the smallest exemplar. */
    ExemplarLoop(int patch, Priority priority, Distance distance, Search search, Membrane membrane) {
        this.patch = patch;
        this.priority = priority;
        this.distance = distance;
        this.search = search;
        this.membrane = membrane;
    }

    @Override
    public void complete(Picture picture, Mask hole) {
        chooseOrigins(picture, hole)
                .ifPresentOrElse(origins -> copy(origins, picture), () -> membrane.fill(hole, picture.channels()));
    }

    /** For each pixel, the known pixel that it is to be a copy of; nothing if no exemplar fits. */
    Optional<int[]> chooseOrigins(Picture picture, Mask hole) {
        FloatPlane[] lab = Lab.of(picture);
        for (int size = patch; size >= SMALLEST_PATCH; size -= 2) {
            Exemplars exemplars = Exemplars.of(lab, hole, size);
            if (exemplars.count() > 0) {
                Canvas canvas = new Canvas(hole, lab, size);
                fill(canvas, hole.extent(), exemplars);
                return Optional.of(canvas.origins());
            }
        }
        return Optional.empty();
    }

    private static void copy(int[] origins, Picture picture) {
        for (FloatPlane channel : picture.channels()) {
            for (int pixel = 0; pixel < origins.length; pixel++) {
                channel.data()[pixel] = channel.data()[origins[pixel]];
            }
        }
    }

    private void fill(Canvas canvas, Rect hole, Exemplars exemplars) {
        search.prepare(exemplars);
        PatchQuery query = new PatchQuery(exemplars.channels() * exemplars.patch() * exemplars.patch());
        FillFront front = new FillFront(canvas, priority);
        front.update(hole);
        for (Optional<Rect> next = front.takeMostUrgent(); next.isPresent(); next = front.takeMostUrgent()) {
            Cancellation.check();
            Rect target = next.get();
            distance.describe(canvas, target, exemplars, query);
            canvas.copy(exemplars.corners()[search.find(canvas, target, query)], target);
            front.update(target.grow(exemplars.patch() / 2 + 1));
        }
    }
}
