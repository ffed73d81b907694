package org.reweave.sparse.temporal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.Share;

/**
 * Rebuilds each frame from its own samples and those before it. A frame's own samples give a blunt picture, and each
 * longer span of memory adds finer detail wherever it has been predicting the new samples well.
 */
public final class TemporalFilter implements Rebuilder {
    private final PixelLayout layout;
    private final Workers workers;
    private final Mosaic mosaic;
    private final SampleAligner aligner;
    private final List<Trust> trusts;
    private final List<PlaneMemory> planes;
    private final List<Grid> moving;

    /** The plane that tells motion and trust for all: luma, or green. */
    private final int guide;

    private final CutWatch cuts = new CutWatch();

    /** Since the start, or the last cut. */
    private long frames;

    public TemporalFilter(VideoFormat format, Share share, Kernels kernels) {
        layout = format.layout();
        workers = kernels.workers();
        guide = layout.model() == ColourModel.RGB ? 1 : 0;
        float spacing = share.spacing();
        mosaic = new Mosaic(
                format.bounds(),
                Math.max(PixelLayout.MAX_CHROMA_SHIFT, Math.getExponent(1.1f * spacing)),
                kernels.resample());
        aligner = new SampleAligner(format.bounds());
        Map<Span, Trust> spans = new LinkedHashMap<>();
        Span.allFor(spacing).forEach(span -> spans.put(span, new Trust(span, mosaic, kernels.blur())));
        trusts = List.copyOf(spans.values());
        planes = IntStream.range(0, layout.planes())
                .mapToObj(plane -> new PlaneMemory(layout, plane, mosaic, spans, spacing, kernels))
                .toList();
        moving = Stream.of(
                        planes.get(guide).pictures().stream(),
                        planes.stream().flatMap(plane -> plane.memories().stream()),
                        trusts.stream().flatMap(trust -> trust.grids().stream()))
                .flatMap(grids -> grids)
                .distinct()
                .toList();
    }

    @Override
    public void take(Samples samples) {
        PlaneMemory guiding = planes.get(guide);
        if (frames > 0) {
            mosaic.moveTo(aligner.align(samples, guide, mosaic.view(), guiding.pictures()), moving);
        }
        workers.forEach(planes.size(), p -> planes.get(p).spots.load(samples, p, layout, mosaic.view()));
        if (frames > 0 && cuts.seesCut(guiding.spots, guiding.sharpest())) {
            moving.forEach(grid -> grid.plane().fill(0));
            frames = 0;
        }
        workers.forEach(trusts.size(), span -> {
            if (frames > 0) {
                guiding.judge(span);
            }
            if (frames % trusts.get(span).framesBetweenFades() == 0) {
                trusts.get(span).planFade();
            }
        });
        workers.forEach(planes.size(), p -> planes.get(p).remember(frames));
        frames++;
    }

    @Override
    public void draw(Frame frame) {
        workers.forEach(planes.size(), p -> planes.get(p).draw(mosaic.view(), frame.plane(p)));
    }
}
