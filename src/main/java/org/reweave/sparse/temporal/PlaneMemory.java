package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.compute.Finish;
import org.reweave.compute.Kernels;
import org.reweave.compute.Refine;
import org.reweave.compute.Resample;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.motion.Camera;

/** One plane's sums over each span, and the pictures that they give. It is worked on by one thread at a time. */
final class PlaneMemory {
    /** In spacings of the samples. It is a little under the paper's σ, which had to allow for random gaps. */
    private static final float FRESH_WINDOW = 0.49f;

    /** The last frame's picture stands in only where no sample arrived. */
    private static final float FRESH_PRIOR = 0.03f;

    /**
     * What the picture still misses at the samples is spread over this σ in spacings, in this share, with this prior.
     */
    private static final float RESIDUAL_WINDOW = 0.42f;

    private static final float RESIDUAL_SHARE = 0.85f;
    private static final float RESIDUAL_PRIOR = 0.08f;

    /** A sample's weight in a span where the span before has no trust, which keeps passers-by out of long memory. */
    private static final float LEAST_WEIGHT = 0.2f;

    final Spots spots = new Spots();
    private final List<Layer> layers = new ArrayList<>();
    private final Spread spread;
    private final Spread residuals;
    private final Grid fresh;
    private final Grid residual;
    private final Grid canvas;
    private final Refine refine;
    private final Resample resample;
    private final Finish finish;
    private final Grid shown;
    private final Grid correction;

    /** A span's sums, and the picture of it and all shorter ones. */
    private record Layer(Span span, Trust trust, Sums sums, Grid picture) {}

    PlaneMemory(PixelLayout layout, int plane, Mosaic mosaic, Map<Span, Trust> trusts, float spacing, Kernels kernels) {
        Rect area = mosaic.canvas();
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        int shift = Math.max(
                Math.max(shiftX, shiftY), trusts.keySet().iterator().next().shift());
        spread = new Spread(area, shift, FRESH_WINDOW * spacing, kernels);
        residuals = new Spread(area, shift, RESIDUAL_WINDOW * spacing, kernels);
        fresh = new Grid(area, shift, shift);
        residual = new Grid(area, shift, shift);
        canvas = new Grid(area, shiftX, shiftY);
        trusts.forEach((span, trust) -> {
            int acrossShift = Math.max(shiftX, span.shift());
            int downShift = Math.max(shiftY, span.shift());

            // Of the spans that are finer than subsampled chroma, the longest serves it.
            if (shiftX + shiftY == 0 || span.sigma() >= 1 || span.isLongest()) {
                layers.add(new Layer(
                        span,
                        trust,
                        new Sums(area, acrossShift, downShift, span.sigma()),
                        span.isLongest() ? canvas : new Grid(area, acrossShift, downShift)));
            }
        });
        refine = kernels.refine();
        resample = kernels.resample();
        finish = kernels.finish();
        shown = new Grid(mosaic.frame(), shiftX, shiftY);
        correction = new Grid(mosaic.frame(), shift, shift);
    }

    /** The pictures from the bluntest to the sharpest. */
    List<Grid> pictures() {
        return Stream.concat(Stream.of(fresh), layers.stream().map(Layer::picture))
                .toList();
    }

    /** What must move with the camera. So must the pictures of the plane that guides. */
    List<Grid> memories() {
        return Stream.concat(
                        Stream.of(fresh),
                        layers.stream().flatMap(layer -> Stream.of(layer.sums.values, layer.sums.weights)))
                .toList();
    }

    /** Lets a span's trust learn from the spots, before they are remembered. */
    void judge(int span) {
        layers.get(span).trust.judge(spots, pictures().get(span), layers.get(span).sums);
    }

    Grid sharpest() {
        return canvas;
    }

    /** Adds the spots, after so many frames of their scene. */
    void remember(long frames) {
        drawFresh(frames);
        Grid shorter = fresh;
        Optional<Grid> steadiness = Optional.empty();
        for (Layer layer : layers) {
            if (frames % layer.trust.framesBetweenFades() == 0) {
                layer.sums.fade(layer.trust.retention());
            }
            deposit(layer.sums, steadiness);
            refine.apply(
                    shorter,
                    new Refine.Evidence(layer.sums.values, layer.sums.weights, layer.trust.grid(), layer.span.prior()),
                    layer.picture);
            shorter = layer.picture;
            steadiness = Optional.of(layer.trust.grid());
        }
        residuals.clear();
        for (int i = 0; i < spots.count; i++) {
            residuals.add(spots.xs[i], spots.ys[i], spots.values[i] - canvas.at(spots.xs[i], spots.ys[i]));
        }
        residual.plane().fill(0);
        residuals.drawInto(residual, RESIDUAL_SHARE, RESIDUAL_PRIOR);
    }

    private void drawFresh(long frames) {
        spread.clear();
        double sum = 0;
        for (int i = 0; i < spots.count; i++) {
            spread.add(spots.xs[i], spots.ys[i], spots.values[i]);
            sum += spots.values[i];
        }
        if (frames == 0) {
            fresh.plane().fill((float) (sum / spots.count));
        }
        spread.drawInto(fresh, 1, FRESH_PRIOR);
    }

    private void deposit(Sums sums, Optional<Grid> steadiness) {
        for (int i = 0; i < spots.count; i++) {
            float steady = steadiness.isEmpty()
                    ? 1
                    : steadiness.get().plane().data()[steadiness.get().cellAt(spots.xs[i], spots.ys[i])];
            sums.add(spots.xs[i], spots.ys[i], spots.values[i], LEAST_WEIGHT + (1 - LEAST_WEIGHT) * steady);
        }
    }

    void draw(Camera view, Plane into) {
        resample.apply(canvas.plane(), Mosaic.inCells(view, canvas), shown.plane());
        resample.apply(residual.plane(), Mosaic.inCells(view, residual), correction.plane());
        finish.apply(shown, correction, into);
    }
}
