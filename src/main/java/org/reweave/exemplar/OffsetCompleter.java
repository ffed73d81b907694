package org.reweave.exemplar;

import java.util.List;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/**
 * Fills a hole with shifted copies of the picture, after He and Sun, "Statistics of Patch Offsets for Image Completion"
 * (2012). That carries lines and repeating structure through it. Where they choose among the copies by a graph cut,
 * this weighs each by how well it meets the boundary nearby, so that a doubtful place is soft and not wrong. Fine
 * texture, which a mean would lose, comes from the best copy alone.
 */
final class OffsetCompleter implements Completer {
    /** Offsets are sought in a picture that is halved to at most this many pixels. */
    private static final int MOST_PIXELS = 50_000;

    /** More are a little better, and each takes as long. */
    private static final int MOST_OFFSETS = 40;

    /** A small hole has few places to suit, so it gets this many, and one more for so many of its pixels. */
    private static final int FEWEST_OFFSETS = 10;

    private static final int PIXELS_AN_OFFSET = 100;

    /** Errors are pooled in cells of 2^this pixels of that picture. */
    private static final int CELL_SHIFT = 2;

    /** In levels², added to a copy's squared error, so that all that fit within the noise weigh alike. */
    private static final float LEAST_ERROR = 3;

    /** The share by which a copy's cost grows with each step, and with each pixel of the way at the search's scale. */
    private static final float STEP_COST = 0.1f;

    private static final float DISTANCE_COST = 0.015f;

    /** The same for the choice of texture, in which many short steps would show as streaks. */
    private static final float TEXTURE_STEP_COST = 2;

    /** In pixels: what this blur removes is texture. */
    private static final float[] TEXTURE = new Gaussian(1.1f).taps();

    private final Completer fallback;
    private final Kernels kernels;
    private final PoissonCompositor compositor;
    private final DominantOffsets offsets = new DominantOffsets();

    /** The fallback serves where only a part of the picture may be copied from, or nothing around the hole repeats. */
    OffsetCompleter(Completer fallback, Kernels kernels) {
        this.fallback = fallback;
        this.kernels = kernels;
        compositor = new PoissonCompositor(kernels);
    }

    @Override
    public void complete(InpaintingTask task) {
        int shift = 0;
        while (task.hole().size() >> (2 * shift) > MOST_PIXELS) {
            shift++;
        }
        List<Offset> found = task.excluded().sameAs(task.hole()) ? findOffsets(task, shift) : List.of();
        if (found.isEmpty()) {
            fallback.complete(task);
            return;
        }
        Blend blend = new Blend(task.picture(), task.hole(), shift);
        for (int i = 0; i < found.size(); i++) {
            Cancellation.check();
            blend.add(found.get(i));
            task.progress().accept((i + 1.0) / found.size());
        }
        blend.write();
    }

    private List<Offset> findOffsets(InpaintingTask task, int shift) {
        Mask hole = new Mask().coarsen(task.hole(), shift, shift);
        FloatPlane luma = task.picture().channels()[task.picture().layout().lumaPlane()];
        FloatPlane small = new FloatPlane(hole.width(), hole.height());
        hole.copy()
                .invert()
                .forEachIndex(cell ->
                        small.data()[cell] = luma.cellMean(cell % hole.width(), cell / hole.width(), shift, shift));
        return offsets.find(small, hole, Math.min(MOST_OFFSETS, FEWEST_OFFSETS + hole.count() / PIXELS_AN_OFFSET));
    }

    /** The weighted sums of the copies so far, in planes of the picture's size. */
    private final class Blend {
        private final Picture picture;
        private final Mask hole;
        private final int shift;
        private final Mask targets;
        private final ShiftedCopy copy;
        private final FloatPlane[] smooth;
        private final FloatPlane[] sums;
        private final FloatPlane weights;
        private final FloatPlane leastCosts;
        private final int[] textureSources;
        private final BilinearUpsampler errors = new BilinearUpsampler();

        Blend(Picture picture, Mask hole, int shift) {
            this.picture = picture;
            this.hole = hole;
            this.shift = shift;
            targets = Morphology.growSquare(hole, DominantOffsets.BOUNDARY << shift);
            copy = new ShiftedCopy(picture, hole, targets, CELL_SHIFT + shift, kernels.harmonicFill());
            smooth = withoutTexture();
            sums = picture.blank().reshape(hole.width(), hole.height()).channels();
            weights = new FloatPlane(hole.width(), hole.height());
            leastCosts = new FloatPlane(hole.width(), hole.height()).fill(Float.POSITIVE_INFINITY);
            textureSources = new int[hole.size()];
        }

        private FloatPlane[] withoutTexture() {
            FloatPlane known =
                    new FloatPlane(hole.width(), hole.height()).fill(1).fill(hole, 0);
            kernels.blur().apply(known, TEXTURE, known);
            FloatPlane[] planes = picture.channels().clone();
            for (int c = 0; c < planes.length; c++) {
                if (!picture.layout().isChroma(c)) {
                    planes[c] = new FloatPlane().copyFrom(planes[c]).fill(hole, 0);
                    kernels.blur().apply(planes[c], TEXTURE, planes[c]);
                    for (int i = 0; i < known.size(); i++) {
                        planes[c].data()[i] /= known.data()[i];
                    }
                }
            }
            return planes;
        }

        /** The offset is at the search's scale. */
        void add(Offset offset) {
            if (!copy.copyBy(new Offset(offset.dx() << shift, offset.dy() << shift))) {
                return;
            }
            Rect area = targets.extent();
            float stepCost = STEP_COST + DISTANCE_COST * offset.length();
            errors.of(copy.errors, CELL_SHIFT + shift, CELL_SHIFT + shift);
            targets.forEachRun((y, from, to) -> {
                errors.seek(y - area.y());
                for (int x = from; x < to; x++) {
                    add(y * hole.width() + x, errors.at(x - area.x()), stepCost);
                }
            });
        }

        private void add(int pixel, float error, float stepCost) {
            int source = copy.sources[pixel];
            if (source < 0) {
                return;
            }
            float cost = error * error + LEAST_ERROR;
            float fitness = 1 / (cost * (1 + stepCost * copy.steps[pixel]));
            float weight = (fitness * fitness) * (fitness * fitness);
            weights.data()[pixel] += weight;
            for (int c = 0; c < sums.length; c++) {
                sums[c].data()[pixel] += weight * smooth[c].data()[source];
            }
            float textureCost = cost * (1 + TEXTURE_STEP_COST * copy.steps[pixel]);
            if (textureCost < leastCosts.data()[pixel]) {
                leastCosts.data()[pixel] = textureCost;
                textureSources[pixel] = source;
            }
        }

        /** What no copy reaches gets the harmonic fill of the rest. */
        void write() {
            Mask reached = new Mask().above(weights, 0);
            compositor.fill(picture, hole, (x, y, values) -> {
                int pixel = y * hole.width() + x;
                for (int c = 0; reached.get(x, y) && c < values.length; c++) {
                    int source = textureSources[pixel];
                    float texture =
                            picture.channels()[c].data()[source] - smooth[c].data()[source];
                    values[c] = sums[c].data()[pixel] / weights.data()[pixel] + texture;
                }
                return reached.get(x, y);
            });
            Mask missed = reached.invert().retain(hole);
            if (!missed.isEmpty()) {
                kernels.harmonicFill().fill(missed, picture.channels());
            }
        }
    }
}
