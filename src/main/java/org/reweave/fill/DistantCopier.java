package org.reweave.fill;

import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.BlackBars;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;
import org.reweave.motion.FlowField;
import org.reweave.motion.OpticalFlowEstimator;

/**
 * Copies unseen pixels from a distant frame. A chain of flow that long would have drifted, so the two pictures are
 * aligned directly, from their global motion. For one thread.
 */
final class DistantCopier {
    /** Pixels around the unseen ones by which the pictures are aligned. */
    private static final int SURROUNDINGS = 40;

    /** In pixels: the boundary on which a copy is judged and blended. */
    private static final int BOUNDARY = 4;

    /** Fewer pixels are not worth an alignment. */
    private static final int LEAST_PIXELS = 32;

    /** In levels. A copy whose boundary typically differs by more, beyond its change of light, shows something else. */
    private static final float MOST_BOUNDARY_ERROR = 10;

    private final PixelLayout layout;
    private final OpticalFlowEstimator estimator;
    private final Warp warp;
    private final HarmonicFill harmonicFill;
    private final Quantiles quantiles = new Quantiles();
    private final Points places = new Points();
    private final Points points = new Points();
    private final Picture own;
    private final Picture copy;
    private final Picture errors;
    private final Mask shown = new Mask();

    DistantCopier(VideoFormat format, Kernels kernels) {
        layout = format.layout();
        estimator = new OpticalFlowEstimator(kernels);
        warp = kernels.warp();
        harmonicFill = kernels.harmonicFill();
        own = new Picture(layout, format.colour());
        copy = own.blank();
        errors = own.blank();
    }

    /** Takes what it copies out of the unseen pixels. */
    void copy(DistantFrames.View view, Frame picture, Mask unseen) {
        for (Rect region : Regions.of(unseen, 2 * SURROUNDINGS)) {
            Rect window = region.grow(SURROUNDINGS)
                    .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                    .intersect(unseen.bounds());
            Mask hole = new Mask().crop(unseen, window);
            locate(view, window, Optional.empty());
            if (hole.copy().retain(shown).count() < LEAST_PIXELS) {
                continue;
            }
            own.read(picture, window);
            Mask unknown = Morphology.growToChroma(hole, layout, new Mask());
            align(view, window, unknown);
            Mask boundary =
                    Morphology.growSquare(unknown, BOUNDARY).remove(unknown).retain(shown);
            Rect scene = BlackBars.wholeSceneOf(picture, unseen).shift(-window.x(), -window.y());
            if (fits(boundary.retain(new Mask(window.width(), window.height()).add(scene)))) {
                blend(boundary, unknown.retain(shown));
                own.write(picture, window, hole.retain(shown));
                hole.forEachIndex(
                        i -> unseen.set(window.x() + i % window.width(), window.y() + i / window.width(), false));
            }
        }
    }

    /** Finds each pixel's place in the distant frame, and whether that shows it. */
    private void locate(DistantFrames.View view, Rect window, Optional<FlowField> flow) {
        Mask guarded = view.frame().guarded();
        Rect bounds = guarded.bounds();
        shown.reset(window.width(), window.height());
        places.clear();
        float[] step = new float[2];
        for (int row = 0; row < window.height(); row++) {
            for (int column = 0; column < window.width(); column++) {
                if (flow.isPresent()) {
                    flow.get().readFromFirstNode(column - FlowField.centre(0), row - FlowField.centre(0), step);
                }
                float x = window.x() + column + step[0];
                float y = window.y() + row + step[1];
                float thereX = x + view.motion().uAt(x, y);
                float thereY = y + view.motion().vAt(x, y);
                boolean inside = bounds.contains(Math.round(thereX), Math.round(thereY));
                shown.set(column, row, inside && !guarded.get(Math.round(thereX), Math.round(thereY)));
                places.add(inside ? thereX : 0, inside ? thereY : 0);
            }
        }
    }

    private void align(DistantFrames.View view, Rect window, Mask unknown) {
        int luma = layout.lumaPlane();
        copy.reshape(window.width(), window.height());
        sample(view.frame().picture(), luma);
        FlowField flow = estimator.estimate(
                new FloatPlane().copyFrom(own.channels()[luma]).fill(unknown, Float.NaN),
                copy.channels()[luma].fill(shown.copy().invert(), Float.NaN),
                AffineMotion.STILL);
        locate(view, window, Optional.of(flow));
        IntStream.range(0, layout.planes()).forEach(plane -> sample(view.frame().picture(), plane));
    }

    /** As in a {@link WarpPlan}, the sharp filter on subsampled chroma would reach into the distant frame's hole. */
    private void sample(Frame source, int plane) {
        float scaleX = Math.scalb(1f, -layout.shiftX(plane));
        float scaleY = Math.scalb(1f, -layout.shiftY(plane));
        points.clear();
        for (int i = 0; i < places.count(); i++) {
            points.add((places.xs()[i] + 0.5f) * scaleX - 0.5f, (places.ys()[i] + 0.5f) * scaleY - 0.5f);
        }
        warp.sample(source.plane(plane), scaleX * scaleY == 1 ? Warp.Filter.SHARP : Warp.Filter.LINEAR, points);
        System.arraycopy(points.values(), 0, copy.channels()[plane].data(), 0, points.count());
    }

    private boolean fits(Mask boundary) {
        int[] pixels = boundary.indices();
        float[] here = own.channels()[layout.lumaPlane()].data();
        float[] there = copy.channels()[layout.lumaPlane()].data();
        float light = quantiles.of(pixels.length, k -> here[pixels[k]] - there[pixels[k]], 0.5f);
        return quantiles.of(pixels.length, k -> Math.abs(here[pixels[k]] - there[pixels[k]] - light), 0.5f)
                < MOST_BOUNDARY_ERROR;
    }

    private void blend(Mask boundary, Mask copied) {
        FloatPlane[] corrections = errors.reshape(own.width(), own.height()).channels();
        for (int c = 0; c < corrections.length; c++) {
            for (int i = 0; i < corrections[c].size(); i++) {
                corrections[c].data()[i] =
                        own.channels()[c].data()[i] - copy.channels()[c].data()[i];
            }
        }
        harmonicFill.fill(boundary.invert(), corrections);
        copied.forEachIndex(i -> {
            for (int c = 0; c < corrections.length; c++) {
                own.channels()[c].data()[i] =
                        copy.channels()[c].data()[i] + corrections[c].data()[i];
            }
        });
    }
}
