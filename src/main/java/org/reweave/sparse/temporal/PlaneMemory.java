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

/** The sums over each span for some planes that share a grid, and the pictures that they give. */
final class PlaneMemory {
    /**
     * The window is a little under the paper's σ, which had to allow for random gaps. The last frame's picture stands
     * in only where no sample arrived.
     */
    private static final Spread.Manner FRESH = new Spread.Manner(0.49f, 1, 0.03f);

    final Spots spots;

    private final int[] planes;
    private final List<SpanSums> layers;
    private final Spread spread;
    private final Residual residual;

    /** For each channel: the picture of the newest samples, and then one for each layer but the last. */
    private final Grid[][] pictures;

    private final Rendering[] renderings;
    private final Refine refine;

    /** With sparse samples, the residual and subsampled chroma get coarser grids, and chroma only every second span. */
    PlaneMemory(PixelLayout layout, int[] planes, Mosaic mosaic, List<Trust> trusts, Kernels kernels) {
        this.planes = planes;
        spots = new Spots(layout, mosaic, planes);
        int shiftX = layout.shiftX(planes[0]);
        int shiftY = layout.shiftY(planes[0]);
        boolean sparse = mosaic.isSparse();
        int coarser = sparse && shiftX + shiftY > 0 ? 1 : 0;
        layers = new ArrayList<>();
        for (int i = 0; i < trusts.size(); i++) {
            Span span = trusts.get(i).span();
            if (span.isLongest() || coarser == 0 || i % 2 == 1) {
                int own = span.isLongest() ? 0 : Math.min(mosaic.coarsestShift(), span.shift() + coarser);
                Sums sums = new Sums(
                        mosaic.canvas(), planes.length, Math.max(shiftX, own), Math.max(shiftY, own), span.sigma());
                layers.add(new SpanSums(
                        trusts.get(i),
                        layers.stream().reduce((one, next) -> next).map(SpanSums::trust),
                        sums));
            }
        }
        int shift = Math.max(Math.max(shiftX, shiftY), trusts.get(0).span().shift() + coarser);
        spread = new Spread(mosaic, planes.length, shift, FRESH, kernels);
        residual = new Residual(mosaic, sparse ? shift + 1 : shift, kernels);
        pictures = new Grid[planes.length][layers.size()];
        for (Grid[] channel : pictures) {
            Arrays.setAll(
                    channel,
                    i -> i == 0
                            ? new Grid(mosaic.canvas(), shift, shift)
                            : layers.get(i - 1).sums().weights.blank());
        }
        renderings = new Rendering[planes.length];
        Arrays.setAll(renderings, c -> new Rendering(mosaic, shiftX, shiftY, kernels));
        refine = kernels.refine();
    }

    /** Spans rest from the longest down, so these come first. */
    private List<SpanSums> working() {
        return layers.stream().filter(layer -> !layer.trust().isResting()).toList();
    }

    /** The first channel's pictures, from the bluntest to the sharpest. */
    List<Surface> surfaces() {
        Stream<Surface> coarse =
                Stream.of(pictures[0]).limit(working().size() + 1L).map(Surface.OfGrid::new);
        return Stream.concat(coarse, longest().map(any -> new Surface.OfPixels(renderings[0].detailed())).stream())
                .toList();
    }

    /** The layer that has the planes' own grid, unless it rests. */
    private Optional<SpanSums> longest() {
        return Optional.of(layers.get(layers.size() - 1))
                .filter(layer -> !layer.trust().isResting());
    }

    /** What must move with the camera. */
    Stream<Grid> memories() {
        return Stream.concat(Stream.of(fresh()), working().stream().flatMap(layer -> layer.sums().grids().stream()));
    }

    private Grid[] fresh() {
        return Stream.of(pictures).map(channel -> channel[0]).toArray(Grid[]::new);
    }

    /** Lets each span's trust learn from the spots, before they are remembered. The tasks may run side by side. */
    Stream<Runnable> judging() {
        return IntStream.range(0, working().size())
                .mapToObj(i -> () -> layers.get(i)
                        .trust()
                        .judge(spots, pictures[0][i], layers.get(i).sums()));
    }

    /** Adds the spots, after so many frames of their scene. The tasks may run side by side. */
    Stream<Runnable> remembering(long frames) {
        return Stream.concat(
                Stream.of(() -> drawFresh(frames)), layers.stream().map(layer -> () -> layer.remember(spots, frames)));
    }

    private void drawFresh(long frames) {
        Grid[] fresh = fresh();
        for (int c = 0; c < fresh.length && frames == 0; c++) {
            fresh[c].plane().fill(spots.mean(c));
        }
        spread.draw(spots, spots.values, fresh);
    }

    /** Makes the pictures from what is remembered. */
    void compose() {
        int last = Math.min(working().size(), layers.size() - 1);
        Optional<SpanSums> longest = longest();
        for (int c = 0; c < planes.length; c++) {
            for (int i = 0; i < last; i++) {
                refine.apply(pictures[c][i], layers.get(i).evidence(c), pictures[c][i + 1]);
            }
            // Planes share a memory only when samples are sparse, and then gain next to nothing from a residual.
            if (planes.length == 1) {
                residual.measure(spots, pictures[c][last], longest);
            }
            int channel = c;
            renderings[c].finish(pictures[c][last], longest.map(layer -> layer.evidence(channel)), residual.grid());
        }
    }

    void draw(Frame frame) {
        for (int c = 0; c < planes.length; c++) {
            renderings[c].draw(frame.plane(planes[c]));
        }
    }
}
