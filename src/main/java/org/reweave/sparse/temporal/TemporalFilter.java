package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.Frame;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.Share;

/**
 * Rebuilds each frame from its own samples and those before it. A frame's own samples give a blurred picture, and each
 * longer time scale adds finer detail wherever it has been predicting the new samples well.
 */
public final class TemporalFilter implements Rebuilder {
    private final Workers workers;
    private final Mosaic mosaic;
    private final AlignmentSamples subset = new AlignmentSamples();
    private final SampleAligner aligner;
    private final List<DetailConfidence> confidences;

    /** The plane that tells motion and confidence for all: luma, or green. */
    private final PlaneHistory guide;

    private final int guidePlane;

    /** The guide, and then the other planes, which share one if samples are sparse. */
    private final List<PlaneHistory> histories;

    private final CutDetector cuts = new CutDetector();

    /** Since the start, or the last cut. */
    private long frames;

    public TemporalFilter(VideoFormat format, Share share, Kernels kernels) {
        PixelLayout layout = format.layout();
        workers = kernels.workers();
        guidePlane = layout.lumaPlane();
        mosaic = new Mosaic(format.bounds(), share.spacing(), kernels.resample());
        aligner = new SampleAligner(format.bounds(), subset);
        confidences = TimeScale.allFor(share.spacing()).stream()
                .map(scale -> new DetailConfidence(scale, mosaic, kernels.blur()))
                .toList();
        guide = new PlaneHistory(layout, new int[] {guidePlane}, mosaic, confidences, kernels);
        int[] others = IntStream.range(0, layout.planes())
                .filter(plane -> plane != guidePlane)
                .toArray();
        Stream<int[]> groups = mosaic.isSparse() && others.length > 0
                ? Stream.of(others)
                : IntStream.of(others).mapToObj(plane -> new int[] {plane});
        histories = Stream.concat(
                        Stream.of(guide),
                        groups.map(planes -> new PlaneHistory(layout, planes, mosaic, confidences, kernels)))
                .toList();
    }

    @Override
    public void take(Samples samples) {
        boolean guidePlaced = frames > 0 && follow(samples);
        List<Runnable> preparing = new ArrayList<>();
        histories.stream()
                .skip(guidePlaced ? 1 : 0)
                .forEach(history -> preparing.add(() -> history.points.load(samples, mosaic.view())));
        confidences.stream()
                .filter(confidence -> confidence.fadesAt(frames))
                .forEach(confidence -> preparing.add(confidence::planFade));
        workers.runAll(preparing);
        workers.runAll(histories.stream()
                .flatMap(history -> history.accumulationTasks(frames))
                .toList());
        workers.forEach(histories.size(), i -> histories.get(i).compose());
        frames++;
    }

    /**
     * Learns from how the samples lie on the last picture, and returns whether the canvas stayed put. The learning
     * comes before the canvas moves, since pictures do not move with it.
     */
    private boolean follow(Samples samples) {
        List<CanvasPicture> pyramid = guide.pyramid();
        List<Grid> moving = Stream.concat(
                        histories.stream().flatMap(PlaneHistory::grids),
                        confidences.stream()
                                .filter(confidence -> !confidence.isSuspended())
                                .flatMap(confidence -> confidence.grids().stream()))
                .toList();
        subset.choose(samples, guidePlane);
        AffineMotion view = aligner.align(mosaic.view(), pyramid);
        if (cuts.isCut(subset, view, pyramid.get(pyramid.size() - 1))) {
            moving.forEach(grid -> grid.plane().fill(0));
            mosaic.startAnew();
            frames = 0;
            return false;
        }
        guide.points.load(samples, view);
        workers.runAll(guide.confidenceTasks().toList());
        mosaic.moveTo(view, moving, workers);
        confidences.forEach(confidence -> confidence.suspendIfBlurred(mosaic.resamplingsAFrame()));
        return view.equals(mosaic.view());
    }

    @Override
    public void draw(Frame frame) {
        workers.forEach(histories.size(), i -> histories.get(i).draw(frame));
    }
}
