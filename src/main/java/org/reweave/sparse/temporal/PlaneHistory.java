package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.Refine;
import org.reweave.image.Frame;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;

/** The sums at each time scale for some planes that share a grid, and the pictures that they give. */
final class PlaneHistory {
    /**
     * The window is a little under the paper's σ, which had to allow for random gaps. The last frame's picture stands
     * in only where no sample arrived.
     */
    private static final NormalisedConvolution.Parameters CURRENT_FRAME =
            new NormalisedConvolution.Parameters(0.49f, 1, 0.03f);

    final CanvasSamples points;

    private final int[] planes;
    private final List<TimeScaleSums> scales;
    private final NormalisedConvolution convolution;
    private final ResidualCorrection residual;

    /** For each channel: the picture of the newest samples, and then one for each time scale but the last. */
    private final Grid[][] pictures;

    private final PlaneRenderer[] renderers;
    private final Refine refine;

    /**
     * With sparse samples, the residual and subsampled chroma get coarser grids, and chroma only every second time
     * scale.
     */
    PlaneHistory(PixelLayout layout, int[] planes, Mosaic mosaic, List<DetailConfidence> confidences, Kernels kernels) {
        this.planes = planes;
        points = new CanvasSamples(layout, mosaic, planes);
        int shiftX = layout.shiftX(planes[0]);
        int shiftY = layout.shiftY(planes[0]);
        boolean sparse = mosaic.isSparse();
        int coarser = sparse && shiftX + shiftY > 0 ? 1 : 0;
        scales = new ArrayList<>();
        for (int i = 0; i < confidences.size(); i++) {
            TimeScale scale = confidences.get(i).scale();
            if (scale.isLongest() || coarser == 0 || i % 2 == 1) {
                int own = scale.isLongest() ? 0 : Math.min(mosaic.coarsestShift(), scale.shift() + coarser);
                SplatSums sums = new SplatSums(
                        mosaic.canvas(), planes.length, Math.max(shiftX, own), Math.max(shiftY, own), scale.sigma());
                scales.add(new TimeScaleSums(
                        confidences.get(i),
                        scales.stream().reduce((one, next) -> next).map(TimeScaleSums::confidence),
                        sums));
            }
        }
        int shift =
                Math.max(Math.max(shiftX, shiftY), confidences.get(0).scale().shift() + coarser);
        convolution = new NormalisedConvolution(mosaic, planes.length, shift, CURRENT_FRAME, kernels);
        residual = new ResidualCorrection(mosaic, sparse ? shift + 1 : shift, kernels);
        pictures = new Grid[planes.length][scales.size()];
        for (Grid[] channel : pictures) {
            Arrays.setAll(
                    channel,
                    i -> i == 0
                            ? new Grid(mosaic.canvas(), shift, shift)
                            : scales.get(i - 1).sums().weights.blank());
        }
        renderers = new PlaneRenderer[planes.length];
        Arrays.setAll(renderers, c -> new PlaneRenderer(mosaic, shiftX, shiftY, kernels));
        refine = kernels.refine();
    }

    /** Time scales are suspended from the longest down, so these come first. */
    private List<TimeScaleSums> active() {
        return scales.stream()
                .filter(scaleSums -> !scaleSums.confidence().isSuspended())
                .toList();
    }

    /** The first channel's pictures, from the coarsest to the finest. */
    List<CanvasPicture> pyramid() {
        Stream<CanvasPicture> coarse =
                Stream.of(pictures[0]).limit(active().size() + 1L).map(CanvasPicture.OfGrid::new);
        return Stream.concat(coarse, longest().map(any -> new CanvasPicture.OfPixels(renderers[0].detailed())).stream())
                .toList();
    }

    /** The time scale that has the planes' own grid, unless it is suspended. */
    private Optional<TimeScaleSums> longest() {
        return Optional.of(scales.get(scales.size() - 1))
                .filter(scaleSums -> !scaleSums.confidence().isSuspended());
    }

    /** What must move with the canvas. */
    Stream<Grid> grids() {
        return Stream.concat(
                Stream.of(current()), active().stream().flatMap(scaleSums -> scaleSums.sums().grids().stream()));
    }

    private Grid[] current() {
        return Stream.of(pictures).map(channel -> channel[0]).toArray(Grid[]::new);
    }

    /**
     * Lets each time scale's confidence learn from the samples, before they are accumulated. The tasks may run side by
     * side.
     */
    Stream<Runnable> confidenceTasks() {
        return IntStream.range(0, active().size())
                .mapToObj(i -> () -> scales.get(i)
                        .confidence()
                        .update(points, pictures[0][i], scales.get(i).sums()));
    }

    /** Adds the samples, after so many frames of their scene. The tasks may run side by side. */
    Stream<Runnable> accumulationTasks(long frames) {
        return Stream.concat(
                Stream.of(() -> drawCurrent(frames)),
                scales.stream().map(scaleSums -> () -> scaleSums.accumulate(points, frames)));
    }

    private void drawCurrent(long frames) {
        Grid[] current = current();
        for (int c = 0; c < current.length && frames == 0; c++) {
            current[c].plane().fill(points.mean(c));
        }
        convolution.draw(points, points.values, current);
    }

    /** Makes the pictures from the sums. */
    void compose() {
        int last = Math.min(active().size(), scales.size() - 1);
        Optional<TimeScaleSums> longest = longest();
        for (int c = 0; c < planes.length; c++) {
            for (int i = 0; i < last; i++) {
                refine.apply(pictures[c][i], scales.get(i).evidence(c), pictures[c][i + 1]);
            }
            // Planes share a history only when samples are sparse, and then gain next to nothing from a residual.
            if (planes.length == 1) {
                residual.measure(points, pictures[c][last], longest);
            }
            int channel = c;
            renderers[c].render(
                    pictures[c][last], longest.map(scaleSums -> scaleSums.evidence(channel)), residual.grid());
        }
    }

    void draw(Frame frame) {
        for (int c = 0; c < planes.length; c++) {
            renderers[c].draw(frame.plane(planes[c]));
        }
    }
}
