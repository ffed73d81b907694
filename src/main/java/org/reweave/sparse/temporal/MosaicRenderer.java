package org.reweave.sparse.temporal;

import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** Draws a mosaic's sums over its anchor's picture, in tiles that stay in the cache. For one thread. */
final class MosaicRenderer {
    /**
     * In samples. A pixel's own samples are weighed against the mean around it, and those around it against the anchor.
     * A higher prior shows less of a lone sample, and takes longer to become sharp.
     */
    static final float PIXEL_PRIOR = 0.08f;

    static final float AROUND_PRIOR = 0.015f;

    /** In samples a pixel: the density at which the picture is half the anchor's. Thinner samples stand out as dots. */
    private static final float THIN = 0.15f;

    private static final int TILE_WIDTH = 192;
    private static final int TILE_HEIGHT = 96;

    private final SampleSums sums;
    private final Frame base;
    private final FloatPlane weights = new FloatPlane();
    private final FloatPlane values = new FloatPlane();
    private final FloatPlane weightsAround = new FloatPlane();
    private final FloatPlane valuesAround = new FloatPlane();
    private final FloatPlane anchor = new FloatPlane();
    private final FloatPlane picture = new FloatPlane();
    private final BinomialBlur blur = new BinomialBlur();
    private final EdgeInterpolator edges = new EdgeInterpolator();
    private final Despeckler despeckler = new Despeckler();
    private final BilinearUpsampler rounding = new BilinearUpsampler();

    private MosaicRenderer(SampleSums sums, Frame base) {
        this.sums = sums;
        this.base = base;
    }

    /** Into a plane of the size that the base has for it. */
    static void render(SampleSums sums, Frame base, int plane, Plane into, Workers workers) {
        workers.forEach((into.height() + TILE_HEIGHT - 1) / TILE_HEIGHT, row -> {
            MosaicRenderer renderer = new MosaicRenderer(sums, base);
            for (int x = 0; x < into.width(); x += TILE_WIDTH) {
                renderer.renderTile(
                        plane, new Rect(x, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT).intersect(into.bounds()), into);
            }
        });
    }

    private void renderTile(int plane, Rect tile, Plane into) {
        PixelLayout layout = base.format().layout();
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        Rect area = tile.grow(1 + EdgeInterpolator.REACH + Despeckler.REACH).intersect(into.bounds());
        sums.read(0, shiftX, shiftY, area, weights);
        sums.read(1 + Colours.channelOf(plane, layout), shiftX, shiftY, area, values);
        blur.apply(weightsAround.copyFrom(weights));
        blur.apply(valuesAround.copyFrom(values));
        base.plane(plane).read(area, anchor);
        picture.copyFrom(anchor);
        refine(valuesAround.data(), weightsAround.data(), AROUND_PRIOR * SampleSums.ONE);
        refine(values.data(), weights.data(), PIXEL_PRIOR * SampleSums.ONE);
        if (!layout.isChroma(plane)) {
            // A pixel that no sample has hit would otherwise be a blurred dot on a sharp edge.
            edges.apply(picture);
            refine(values.data(), weights.data(), PIXEL_PRIOR * SampleSums.ONE);
        }
        float oneSample = SampleSums.ONE << (shiftX + shiftY);
        despeckler.apply(picture, weightsAround, oneSample);
        fadeWhereThin(oneSample);
        values.crop(picture, new Rect(tile.x() - area.x(), tile.y() - area.y(), tile.width(), tile.height()));
        rounding.of(values, 0, 0).store(into.view(tile), 0, tile.height());
    }

    private void fadeWhereThin(float oneSample) {
        for (int pass = 0; pass < Despeckler.REACH; pass++) {
            blur.apply(weightsAround);
        }
        float[] densities = weightsAround.data();
        float[] plain = anchor.data();
        float[] refined = picture.data();
        float scale = 1 / (THIN * oneSample);
        int size = picture.size();
        for (int i = 0; i < size; i++) {
            float ratio = densities[i] * scale;
            densities[i] = ratio * ratio;
        }
        for (int i = 0; i < size; i++) {
            refined[i] += (plain[i] - refined[i]) / (1 + densities[i] * densities[i]);
        }
    }

    private void refine(float[] totals, float[] totalWeights, float prior) {
        float[] refined = picture.data();
        int size = picture.size();
        for (int i = 0; i < size; i++) {
            refined[i] = (totals[i] + prior * refined[i]) / (totalWeights[i] + prior);
        }
    }
}
