package org.reweave.exemplar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.Workers;
import org.reweave.exemplar.curve.PcaProjection;
import org.reweave.exemplar.curve.ZCurve;
import org.reweave.image.Rect;

/** One of Dahmen's eight indices: the exemplars by the pixels nearest to one corner, or to the middle of one edge. */
final class SubsetIndex {
    /** The paper's c: the share of a patch's pixels that an index covers. */
    private static final float PIXEL_SHARE = 0.6f;

    private final int side;

    /** As y × side + x. */
    private final int[] pixels;

    private final PcaProjection projection;
    private final ZCurve curve;

    /** The anchor is 0, 1 or 2 along each axis: the patch's start, middle or end. */
    SubsetIndex(Exemplars exemplars, int anchorX, int anchorY, int dimensions) {
        side = exemplars.patch();
        int radius = side / 2;
        pixels = IntStream.range(0, side * side)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        pixel -> Math.hypot(pixel % side - anchorX * radius, pixel / side - anchorY * radius)))
                .limit(Math.round(PIXEL_SHARE * side * side))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] offsets = new int[exemplars.channels() * pixels.length];
        Arrays.setAll(
                offsets,
                t -> exemplars.offsetOf(
                        t / pixels.length, pixels[t % pixels.length] % side, pixels[t % pixels.length] / side));
        projection = new PcaProjection(exemplars, offsets, dimensions);
        curve = new ZCurve(projection.projectAll(exemplars), dimensions);
    }

    /** How many of this index's pixels are known in a patch. */
    int coverage(FillState state, Rect patch) {
        int known = 0;
        for (int pixel : pixels) {
            known += state.isKnown(patch.x() + pixel % side, patch.y() + pixel / side) ? 1 : 0;
        }
        return known;
    }

    /** The ids of the exemplars nearest to a whole patch, which is given row by row for each channel. */
    int[] nearest(float[][] patch, int count, Norm norm, Workers workers) {
        float[] values = new float[patch.length * pixels.length];
        for (int t = 0; t < values.length; t++) {
            values[t] = patch[t / pixels.length][pixels[t % pixels.length]];
        }
        return curve.nearest(projection.project(values), count, norm, workers);
    }
}
