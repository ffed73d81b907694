package org.reweave.fill;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Resident;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.motion.MaskedPicture;

/**
 * A tight mask leaves a halo of the object on its boundary. Matching the fill to that would paint the object's colours
 * back across the hole, as a ghost. So this compares how candidates fit next to a hole, and a little further out.
 */
final class HaloDetector {
    /** A boundary has a halo if it fits the candidates this many times worse than the guard band's outer edge. */
    private static final float HALO_RATIO = 2;

    /** The newest measurement's share in that ratio. More flickers. It averages out noise, so it counts frames. */
    private static final float ADAPTATION = 0.3f;

    /** The fewest pixels that a ring's fit is judged by. */
    private static final int LEAST_RING = 40;

    private static final int INNER = 0;
    private static final int OUTER = 1;

    private final ComputeDevice device;
    private final Mask spare = new Mask();

    /** The pixels of each ring. */
    private final Resident<int[][]> rings = new Resident<>(
            new int[2][0], both -> Stream.of(both).map(IntBuffer::wrap).toList());

    /** For each of two candidates and each ring: the sum of absolute errors, and their number. */
    private final List<Resident<float[]>> sums = List.of(Resident.of(new float[4]), Resident.of(new float[4]));

    private float ratio;

    HaloDetector(ComputeDevice device) {
        this.device = device;
    }

    void surround(Mask holes, Mask guarded) {
        rings.overwrite()[INNER] =
                Morphology.growSquare(holes, 1, spare).remove(holes).indices();
        rings.overwrite()[OUTER] = Morphology.growSquare(holes, MaskedPicture.GUARD_BAND - 1, spare)
                .invert()
                .retain(guarded)
                .indices();
    }

    void forget() {
        ratio = 0;
    }

    boolean hasHalo() {
        return ratio > HALO_RATIO;
    }

    void measure(Resident<FloatPlane[]> picture, FillCandidate past, FillCandidate future) {
        measure(picture, past, sums.get(0));
        measure(picture, future, sums.get(1));
        Resident.fetch(sums);
        float inner = 1 + meanError(0, INNER) + meanError(1, INNER);
        float outer = 1 + meanError(0, OUTER) + meanError(1, OUTER);
        if (inner > 1 && outer > 1) {
            ratio = ratio == 0 ? inner / outer : (1 - ADAPTATION) * ratio + ADAPTATION * inner / outer;
        }
    }

    private float meanError(int candidate, int ring) {
        float[] own = sums.get(candidate).read();
        return own[2 * ring + 1] < LEAST_RING ? 0 : own[2 * ring] / own[2 * ring + 1];
    }

    /** Only pixels that were sampled directly count. */
    private void measure(Resident<FloatPlane[]> picture, FillCandidate candidate, Resident<float[]> into) {
        Arrays.fill(into.overwrite(), 0);
        if (candidate.isEmpty()) {
            return;
        }
        int[] counts = {rings.read()[INNER].length, rings.read()[OUTER].length};
        device.run(
                () -> addErrors(picture.read()[0].data(), candidate, into.change()),
                launcher -> launcher.launch(
                        HarmonicPrior.SHADER,
                        "measure_rings",
                        WorkRange.groups(counts.length),
                        picture.in(),
                        candidate.planes.in(),
                        candidate.uncertainty.in(),
                        candidate.extent().area(),
                        rings.in(),
                        counts,
                        into.out()));
    }

    private void addErrors(float[] shown, FillCandidate candidate, float[] into) {
        float[] propagated = candidate.planes.read()[0].data();
        float[] inherited = candidate.uncertainty.read().inherited().data();
        for (int ring = INNER; ring <= OUTER; ring++) {
            for (int i : rings.read()[ring]) {
                if (!Float.isNaN(propagated[i]) && inherited[i] == 0) {
                    into[2 * ring] += Math.abs(propagated[i] - shown[i]);
                    into[2 * ring + 1]++;
                }
            }
        }
    }
}
