package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.image.Frame;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.LaterSamples;
import org.reweave.sparse.RebuildStage;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.Share;

/**
 * Rebuilds each frame from its own samples and those of the frames around it. The nearest frames' samples follow the
 * local motion, and give a picture of everything. A mosaic of many more frames sharpens what moves with the camera.
 */
public final class TemporalFilter implements Rebuilder {
    /** A shorter shot has no more to give a mosaic than the nearest frames give. */
    private static final int FEWEST_MOSAIC_FRAMES = 6;

    private final VideoFormat format;
    private final Scales scales;

    private final Kernels kernels;
    private final TrackedFrames history;
    private final KernelRegression regression;

    /** They take turns, so that the next frame's samples are gathered while this one's picture is made. */
    private final NeighbourGatherer[] gatherers = new NeighbourGatherer[2];

    private final Rigidity rigidity;

    /** It is made when a shot is long enough, which a photograph never is. */
    private @Nullable Mosaic mosaic;

    /** The frame that was taken last. */
    private long number = -1;

    /** The frame from which on the mosaic no longer serves. */
    private long mosaicEnd;

    private long nextRenewal;

    /** Takes over the later samples, which must start with the first frame that is taken. */
    public TemporalFilter(VideoFormat format, Share share, Quality quality, LaterSamples later, Kernels kernels) {
        this.format = format;

        scales = new Scales(share.spacing(), quality);
        this.kernels = kernels;
        history = new TrackedFrames(format, scales, later);
        regression = new KernelRegression(format, scales, kernels);
        Arrays.setAll(gatherers, i -> new NeighbourGatherer(format, scales, regression.margin(), kernels.device()));
        rigidity = new Rigidity(format.bounds(), scales);
    }

    /** Later samples are tracked on a thread of their own already. */
    @Override
    public List<Stage> stages() {
        Stage rebuilding = new RebuildStage(this);
        return history.readsAhead() ? List.of(rebuilding) : List.of(new AlignStage(history), rebuilding);
    }

    @Override
    public void take(Samples samples) {
        number++;
        // As far as a mosaic needs after a cut, so that the tracker works at a steady pace.
        history.request(number + scales.mosaicFrames());
        if (!history.has(number)) {
            history.add(samples);
            servingMosaic().ifPresent(Mosaic::redraw);
        }
        // The last mosaic's oldest frames are kept until they are archived.
        history.forgetBefore(number - scales.mosaicFrames() - scales.mosaicInterval());
        Shot shot = neighboursOf(number);
        if (number >= nextRenewal || shot.first() == number) {
            renewMosaic(shot.first());
        }
        List<Runnable> tasks = new ArrayList<>();
        tasks.add(() -> regression.estimate(() -> gathererOf(number).gather(shot, number)));
        if (history.has(number + 1)) {
            Shot next = neighboursOf(number + 1);
            tasks.add(() ->
                    kernels.device().attempt(() -> gathererOf(number + 1).gather(next, number + 1)));
        }
        servingMosaic().ifPresent(serving -> tasks.add(() -> serving.test(shot, number)));
        kernels.workers().runAll(tasks);
        servingMosaic().ifPresent(serving -> serving.excludeChanges(shot.at(number), regression));
    }

    private Shot neighboursOf(long frame) {
        return history.shotOf(frame, frame + scales.framesAfter() + 1);
    }

    private NeighbourGatherer gathererOf(long frame) {
        return gatherers[(int) (frame % 2)];
    }

    /** A mosaic's frames lie evenly around its anchor, or as far to one side as the shot's start or end asks for. */
    private void renewMosaic(long shotStart) {
        mosaicEnd = number;
        nextRenewal = number;
        long middle = number + scales.mosaicInterval() / 2;
        Shot near = history.shotOf(number, middle + scales.mosaicInterval());
        if (near.frames().size() < FEWEST_MOSAIC_FRAMES) {
            return;
        }
        long anchor = Math.min(middle, (number + near.last()) / 2);
        if (!rigidity.holds(near, anchor)) {
            nextRenewal = number + scales.mosaicInterval() / 2;
            return;
        }
        long end = Math.max(shotStart, middle - scales.mosaicFrames() / 2) + scales.mosaicFrames();
        Shot shot = history.shotOf(number, end).lastFrames(scales.mosaicFrames());
        regression.estimate(() -> gathererOf(number + 1).gatherAnchor(shot, anchor));
        mosaic = mosaic == null ? new Mosaic(format, scales, kernels) : mosaic;
        mosaic.build(shot, anchor, regression, history.first());
        // A young shot's mosaic soon has many more frames to gain.
        mosaicEnd = number + Math.min(scales.mosaicInterval(), shot.frames().size());
        nextRenewal = mosaicEnd;
    }

    private Optional<Mosaic> servingMosaic() {
        return Optional.ofNullable(mosaic).filter(any -> number < mosaicEnd);
    }

    @Override
    public void draw(Frame frame) {
        regression.draw(frame);
        servingMosaic().ifPresent(serving -> serving.blendInto(frame));
        SampleStamp.apply(history.at(number).samples, scales.spacing(), frame);
    }

    @Override
    public void close() {
        history.close();
    }
}
