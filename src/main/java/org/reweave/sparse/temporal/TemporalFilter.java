package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.ColourModel;
import org.reweave.image.Frame;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.Share;

/**
 * Rebuilds each frame from its own samples and those before it. A frame's own samples give a blunt picture, and each
 * longer span of memory adds finer detail wherever it has been predicting the new samples well.
 */
public final class TemporalFilter implements Rebuilder {
    private final Workers workers;
    private final Mosaic mosaic;
    private final Probes probes = new Probes();
    private final SampleAligner aligner;
    private final List<Trust> trusts;

    /** The plane that tells motion and trust for all: luma, or green. */
    private final PlaneMemory guide;

    private final int guidePlane;

    /** The guide, and then the other planes, which share one if samples are sparse. */
    private final List<PlaneMemory> memories;

    private final CutWatch cuts = new CutWatch();

    /** Since the start, or the last cut. */
    private long frames;

    public TemporalFilter(VideoFormat format, Share share, Kernels kernels) {
        PixelLayout layout = format.layout();
        workers = kernels.workers();
        guidePlane = layout.model() == ColourModel.RGB ? 1 : 0;
        mosaic = new Mosaic(format.bounds(), share.spacing(), kernels.resample());
        aligner = new SampleAligner(format.bounds(), probes);
        trusts = Span.allFor(share.spacing()).stream()
                .map(span -> new Trust(span, mosaic, kernels.blur()))
                .toList();
        guide = new PlaneMemory(layout, new int[] {guidePlane}, mosaic, trusts, kernels);
        int[] others = IntStream.range(0, layout.planes())
                .filter(plane -> plane != guidePlane)
                .toArray();
        Stream<int[]> groups = mosaic.isSparse() && others.length > 0
                ? Stream.of(others)
                : IntStream.of(others).mapToObj(plane -> new int[] {plane});
        memories = Stream.concat(
                        Stream.of(guide),
                        groups.map(planes -> new PlaneMemory(layout, planes, mosaic, trusts, kernels)))
                .toList();
    }

    @Override
    public void take(Samples samples) {
        boolean guidePlaced = frames > 0 && follow(samples);
        List<Runnable> preparing = new ArrayList<>();
        memories.stream()
                .skip(guidePlaced ? 1 : 0)
                .forEach(memory -> preparing.add(() -> memory.spots.load(samples, mosaic.view())));
        trusts.stream().filter(trust -> trust.fadesAt(frames)).forEach(trust -> preparing.add(trust::planFade));
        workers.runAll(preparing);
        workers.runAll(
                memories.stream().flatMap(memory -> memory.remembering(frames)).toList());
        workers.forEach(memories.size(), i -> memories.get(i).compose());
        frames++;
    }

    /**
     * Learns from how the samples lie on the last picture, and returns whether the canvas stayed put. The learning
     * comes before the canvas moves, since pictures do not move with it.
     */
    private boolean follow(Samples samples) {
        List<Surface> surfaces = guide.surfaces();
        List<Grid> moving = Stream.concat(
                        memories.stream().flatMap(PlaneMemory::memories),
                        trusts.stream().filter(trust -> !trust.isResting()).flatMap(trust -> trust.grids().stream()))
                .toList();
        probes.choose(samples, guidePlane);
        AffineMotion view = aligner.align(mosaic.view(), surfaces);
        if (cuts.seesCut(probes, view, surfaces.get(surfaces.size() - 1))) {
            moving.forEach(grid -> grid.plane().fill(0));
            mosaic.startAnew();
            frames = 0;
            return false;
        }
        guide.spots.load(samples, view);
        workers.runAll(guide.judging().toList());
        mosaic.moveTo(view, moving, workers);
        trusts.forEach(trust -> trust.heed(mosaic.resamplingsAFrame()));
        return view.equals(mosaic.view());
    }

    @Override
    public void draw(Frame frame) {
        workers.forEach(memories.size(), i -> memories.get(i).draw(frame));
    }
}
