package org.reweave.exemplar;

import java.util.stream.Stream;
import org.reweave.compute.HarmonicFill;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/**
 * A hole and its boundary as one offset fills them. A pixel whose source is in the hole too steps on by the same
 * offset, so a pattern is repeated and a line is drawn on. For one thread.
 */
final class ShiftedCopy {
    /** Beside luma's squared error. */
    private static final float CHROMA_WEIGHT = 2;

    /** For each pixel of the picture that is a target: where it is copied from, or -1, and in how many steps. */
    final int[] sources;

    final int[] steps;

    /** For each cell of the area, the root of the mean squared error on the boundary, filled across the hole. */
    final FloatPlane errors = new FloatPlane();

    private final Picture picture;
    private final Mask hole;
    private final Mask boundary;
    private final Rect area;
    private final int cellShift;
    private final HarmonicFill harmonicFill;
    private final int[] pixels;
    private final FloatPlane counts = new FloatPlane();
    private final FloatPlane sums = new FloatPlane();
    private final Mask unmeasured = new Mask();

    /** The targets are the hole and its boundary, and cells of 2^cellShift pixels start at their extent's corner. */
    ShiftedCopy(Picture picture, Mask hole, Mask targets, int cellShift, HarmonicFill harmonicFill) {
        this.picture = picture;
        this.hole = hole;
        this.cellShift = cellShift;
        this.harmonicFill = harmonicFill;
        boundary = targets.copy().remove(hole);
        area = targets.extent();
        pixels = targets.indices();
        sources = new int[hole.size()];
        steps = new int[hole.size()];
    }

    /** Returns false if no pixel of the boundary has a source, so that nothing tells how good the copy is. */
    boolean copyBy(Offset offset) {
        int stride = offset.dy() * hole.width() + offset.dx();
        // In this order, a pixel's next step has been followed before it.
        for (int k = 0; k < pixels.length; k++) {
            int pixel = pixels[stride > 0 ? pixels.length - 1 - k : k];
            int x = pixel % hole.width() + offset.dx();
            int next = pixel + stride;
            if (x < 0 || x >= hole.width() || next < 0 || next >= hole.size()) {
                sources[pixel] = -1;
            } else {
                boolean known = hole.data()[next] == 0;
                sources[pixel] = known ? next : sources[next];
                steps[pixel] = known ? 1 : steps[next] + 1;
            }
        }
        return measureBoundary();
    }

    private boolean measureBoundary() {
        Rect cells = Rect.ofSize(area.width(), area.height()).coarser(cellShift, cellShift);
        Stream.of(errors, counts, sums)
                .forEach(plane -> plane.reshape(cells.width(), cells.height()).fill(0));
        boundary.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                int cell = ((y - area.y()) >> cellShift) * cells.width() + ((x - area.x()) >> cellShift);
                addError(y * hole.width() + x, cell);
            }
        });
        for (int cell = 0; cell < errors.size(); cell++) {
            float mean = sums.data()[cell] / counts.data()[cell];
            float square = errors.data()[cell] / counts.data()[cell] - (1 - DominantOffsets.BIAS_COST) * mean * mean;
            errors.data()[cell] = (float) Math.sqrt(square);
        }
        harmonicFill.fill(unmeasured.above(counts, 0).invert(), errors);
        return !unmeasured.isFull();
    }

    private void addError(int pixel, int cell) {
        if (sources[pixel] < 0) {
            return;
        }
        counts.data()[cell]++;
        for (int c = 0; c < picture.model().channels(); c++) {
            float[] values = picture.channels()[c].data();
            float error = values[pixel] - values[sources[pixel]];
            errors.data()[cell] += (picture.layout().isChroma(c) ? CHROMA_WEIGHT : 1) * error * error;
            sums.data()[cell] += c == picture.layout().lumaPlane() ? error : 0;
        }
    }
}
