package org.reweave.motion;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;

/** Estimates the flow around the holes of one picture, towards a neighbouring picture. For one thread. */
final class FramePairEstimator {
    /** Pixels around a hole in which motion is sought, at the flow's scale. More sees faster motion, and costs more. */
    private static final int MARGIN = 40;

    /** The part of that margin in which the flow is then found in full detail. */
    private static final int FINE_MARGIN = 16;

    /** Flow of less than this many pixels is noise: a still background must stay exactly still. */
    private static final float AT_REST = 0.06f;

    /**
     * In nodes. A hole that is nowhere so deep, such as a line of text, gets one flow: the matches on its sides place
     * an outline in it as well as layers would.
     */
    private static final int LAYERED_DEPTH = 5;

    private final int shift;
    private final OpticalFlowEstimator estimator;
    private final IlluminationEstimator illumination;
    private final LayerMotions layerMotions = new LayerMotions();
    private final LayerSegmenter layerSegmenter;
    private final CompletionError completionError;
    private final Mask unmatched = new Mask();
    private final FloatPlane here = new FloatPlane();
    private final FloatPlane there = new FloatPlane();
    private final FloatPlane spare = new FloatPlane();

    /** Flow is found at 2^-shift of the pictures' size. */
    FramePairEstimator(Kernels kernels, int shift) {
        this.shift = shift;
        estimator = new OpticalFlowEstimator(kernels);
        layerSegmenter = new LayerSegmenter(kernels);
        completionError = new CompletionError(kernels);
        illumination = new IlluminationEstimator(kernels);
    }

    void estimate(MaskedPicture from, List<Rect> regions, MaskedPicture to, AffineMotion global, LayeredMotion into) {
        for (Rect region : regions) {
            Rect window = around(region, MARGIN, from);
            Rect near = around(region, FINE_MARGIN, from);
            float centreX = window.x() + window.width() / 2f;
            float centreY = window.y() + window.height() / 2f;
            int dx = Math.round(global.uAt(centreX, centreY));
            int dy = Math.round(global.vAt(centreX, centreY));
            from.readVisible(window, shift, spare, here);
            to.readVisible(window.shift(dx, dy), shift, spare, there);
            FlowField flow = estimator.estimate(
                    here,
                    there,
                    global.between(window.x(), window.y(), dx, dy).finer(-shift),
                    near.shift(-window.x(), -window.y()).coarser(shift, shift));
            addLayers(new Search(from, to, region, near, dx, dy), flow, global, into);
        }
    }

    /** The flow of a region was sought in the window near it, and in the other picture so many pixels from there. */
    private record Search(MaskedPicture from, MaskedPicture to, Rect region, Rect near, int dx, int dy) {}

    private void addLayers(Search search, FlowField flow, AffineMotion global, LayeredMotion into) {
        MatchResiduals all = new MatchResiduals(estimator.matches());
        AffineMotion camera = global.between(search.near.x(), search.near.y(), search.dx, search.dy)
                .finer(-shift);
        Optional<Frontness> last = lastLayers(search);
        Optional<LayerMotions.Pair> motions = layerMotions.find(all, estimator.dominantMotion(), camera, last);
        if (motions.isEmpty() || isShallow(search, all)) {
            add(search, new MeasuredFlow(flow, estimator.matches(), estimator.dominantMotion()), into.back());
            return;
        }
        FloatPlane frontness = layerSegmenter.segment(all, motions.get(), last);
        add(search, layerSegmenter.flowOf(Layer.BACK, all, motions.get().back()), into.back());
        add(search, layerSegmenter.flowOf(Layer.FRONT, all, motions.get().front()), into.front())
                .setFrontness(frontness);
    }

    private boolean isShallow(Search search, MatchResiduals all) {
        Mask guarded = search.from.guarded();
        byte[] nodes = unmatched
                .reset(all.matches().u().width(), all.matches().u().height())
                .data();
        for (int node = 0; node < all.count(); node++) {
            int x = search.near.x() + ((int) all.x(node) << shift);
            int y = search.near.y() + ((int) all.y(node) << shift);
            nodes[node] =
                    (byte) (!all.matches().has(node) && guarded.bounds().contains(x, y) && guarded.get(x, y) ? 1 : 0);
        }
        float[] depths = Morphology.depth(unmatched, spare).data();
        return IntStream.range(0, all.count()).allMatch(node -> depths[node] < LAYERED_DEPTH);
    }

    private Optional<Frontness> lastLayers(Search search) {
        Rect there = search.near.shift(search.dx, search.dy);
        float scale = 1 << shift;
        return search.to
                .labelsOver(there)
                .map(labels ->
                        (x, y) -> labels.frontnessAt(there.x() + (x + 0.5f) * scale, there.y() + (y + 0.5f) * scale));
    }

    private FlowWindow add(Search search, MeasuredFlow measured, FramePairMotion into) {
        float[] expected = completionError.of(measured).data();
        toPixels(measured.flow(), search.dx, search.dy);
        FloatPlane[] fields = illumination.estimate(
                search.from,
                search.to,
                new IlluminationEstimator.Nodes(search.near, shift, measured.flow(), measured.matches()));
        FloatPlane warpError = fields[FlowWindow.WARP_ERROR];
        for (int node = 0; node < warpError.size(); node++) {
            warpError.data()[node] += expected[node];
        }
        FlowWindow window = into.addWindow();
        window.set(search.region, search.near, shift, fields, illumination.gain(), illumination.noise());
        return window;
    }

    private Rect around(Rect region, int margin, MaskedPicture masked) {
        return region.grow(margin << Math.min(shift, Math.max(1, shift - 1)))
                .intersect(masked.hole().bounds().grow(PatchFlow.SPACING << shift))
                .aligned(shift + 2);
    }

    private void toPixels(FlowField flow, int dx, int dy) {
        float scale = 1 << shift;
        for (int node = 0; node < flow.u().size(); node++) {
            float u = flow.u().data()[node] * scale + dx;
            float v = flow.v().data()[node] * scale + dy;
            boolean still = u * u + v * v < AT_REST * AT_REST;
            flow.u().data()[node] = still ? 0 : u;
            flow.v().data()[node] = still ? 0 : v;
        }
    }
}
