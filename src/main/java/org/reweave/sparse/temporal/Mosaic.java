package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/**
 * The scene at full size, from the samples of some hundred frames under the camera's motion alone. It serves the frames
 * around its anchor wherever it predicts their samples better than the last few frames do. Then it is made anew
 * from the samples, so nothing in it is ever blurred twice.
 */
final class Mosaic {
    /** Those of {@link OutlierWeights}. */
    private static final float NOISE = 4;

    private static final float OUTLIER = 24;

    /** In levels². It is added to the local variance, so that noise on blank ground does not count against it. */
    private static final float TEST_NOISE = 8;

    /** The most that one sample's error counts, over the local variance. */
    private static final float LARGEST_ERROR = 30;

    /** The mosaic gets half of a block where its error is this share of the recent frames', within these bounds. */
    private static final float PARITY = 1.2f;

    private static final float LEAST_RIVAL = 0.08f;
    private static final float MOST_RIVAL = 0.5f;

    /** A smaller share counts as none: it gains next to nothing, and lets the dots of what moves show through. */
    private static final float LEAST_SHARE = 0.35f;

    /** The same under a moving camera, where each sample is spread over four pixels and shows less. */
    private static final float LEAST_MOVING_SHARE = 0.05f;

    private static final int POOLING_PASSES = 2;

    /**
     * What the archive keeps from one mosaic to the next, where its share of late has been at least the second value.
     */
    private static final float RETENTION = 0.97f;

    private static final float PROVEN = 0.8f;

    /** The newest frame's part in that share. */
    private static final float RECENT = 0.3f;

    /** While frames are added one by one, the picture is drawn anew after so many. */
    private static final int REDRAWING = 8;

    private final VideoFormat format;
    private final Workers workers;
    private final MosaicAnchor anchor;
    private final ViewChain earlier;
    private final ViewChain later;
    private final MosaicSums sums;
    private final MosaicBlender blender;
    private final ChangeGate gate;
    private final BlockMeans errors;
    private final Grid shares;

    /** Each block's share in the latest frames. */
    private final Grid provenShares;

    private final SampleBatch batch = new SampleBatch();
    private final List<MosaicView> views = new ArrayList<>();
    private long first;
    private long tested = -1;
    private int undrawn;
    private AffineMotion motion = AffineMotion.STILL;

    Mosaic(VideoFormat format, Scales scales, Kernels kernels) {
        this.format = format;
        workers = kernels.workers();
        anchor = new MosaicAnchor(format, scales);
        OutlierWeights outliers = new OutlierWeights(format.layout(), NOISE, OUTLIER);
        earlier = new ViewChain(format.bounds(), scales, anchor, outliers);
        later = new ViewChain(format.bounds(), scales, anchor, outliers);
        sums = new MosaicSums(format.bounds(), anchor, outliers, workers);
        blender = new MosaicBlender(format, kernels);
        gate = new ChangeGate(format, scales);
        errors = new BlockMeans(format.bounds(), scales.blockShift());
        shares = new Grid(format.bounds(), scales.blockShift());
        provenShares = new Grid(format.bounds(), scales.blockShift());
    }

    /**
     * From all of a shot's frames, around one whose estimate is given. Frames before the oldest are gone. The last
     * mosaic sharpens that anchor, so that frames are aligned and judged better with each one.
     */
    void build(Shot shot, long anchorNumber, KernelRegression estimate, long oldest) {
        boolean goesOn = first >= oldest && tested >= shot.first();
        boolean servesAnchor = goesOn && anchorNumber <= first + views.size();
        if (servesAnchor) {
            test(shot, anchorNumber);
            excludeChanges(shot.at(anchorNumber), estimate);
        }
        archive(shot, anchorNumber, goesOn);
        estimate.draw(anchor.picture);
        if (servesAnchor) {
            blendInto(anchor.picture);
        }
        anchor.update(shot.at(anchorNumber));
        List<MosaicView> before = new ArrayList<>();
        views.clear();
        workers.runAll(List.of(
                () -> {
                    earlier.restart(shot.at(anchorNumber).samples);
                    for (long n = anchorNumber - 1; n >= shot.first(); n--) {
                        before.add(
                                0,
                                earlier.next(
                                        shot.at(n).samples,
                                        shot.steadiedMotion(n + 1).inverse()));
                    }
                },
                () -> {
                    views.add(later.restart(shot.at(anchorNumber).samples));
                    for (long n = anchorNumber + 1; n <= shot.last(); n++) {
                        views.add(later.next(shot.at(n).samples, shot.steadiedMotion(n)));
                    }
                },
                sums::restart));
        views.addAll(0, before);
        first = shot.first();
        sums.add(views);
        render(plane -> true);
    }

    /** Under a still camera, frames that leave go on counting wherever the mosaic has been proving right. */
    private void archive(Shot next, long anchorNumber, boolean goesOn) {
        long end = first + views.size();
        boolean stillGoesOn = goesOn
                && next.first() >= first
                && views.get((int) (Math.min(anchorNumber, end - 1) - first))
                        .motion()
                        .equals(AffineMotion.STILL);
        if (!stillGoesOn) {
            sums.dropArchive();
            provenShares.plane().fill(0);
        } else if (next.first() > first) {
            Grid retention = new Grid(format.bounds(), shares.shift);
            for (int i = 0; i < retention.values.length; i++) {
                retention.values[i] = RETENTION * Math.min(1, provenShares.values[i] / PROVEN);
            }
            sums.archive(views.subList(0, (int) (next.first() - first)), retention);
        }
    }

    private void render(IntPredicate planes) {
        IntStream.range(0, format.layout().planes())
                .filter(planes)
                .forEach(plane -> blender.load(plane, into -> sums.render(plane, into)));
        undrawn = 0;
    }

    /** Shows the frames that were added one by one, if they are enough. Chroma waits for the next mosaic. */
    void redraw() {
        if (undrawn >= REDRAWING) {
            render(plane -> !format.layout().isChroma(plane));
        }
    }

    /** Works out its share in each block of a frame: one that it holds, or the next after those, which is added. */
    void test(Shot shot, long number) {
        TrackedFrame frame = shot.at(number);
        if (number == first + views.size()) {
            views.add(later.next(frame.samples, shot.steadiedMotion(number)));
            sums.add(views.subList(views.size() - 1, views.size()));
            undrawn++;
        }
        MosaicView view = views.get((int) (number - first));
        motion = view.motion();
        tested = number;
        measureErrors(view, frame.colours);
        float least = motion.equals(AffineMotion.STILL) ? LEAST_SHARE : LEAST_MOVING_SHARE;
        for (int i = 0; i < shares.values.length; i++) {
            float rival = frame.followsCut ? MOST_RIVAL : Math.min(MOST_RIVAL, frame.predictionError.values[i]);
            float ratio = shares.values[i] / (PARITY * rival + LEAST_RIVAL);
            shares.values[i] = Math.max(0, (1 / (1 + ratio * ratio * ratio) - least) / (1 - least));
            provenShares.values[i] = Levels.mix(provenShares.values[i], shares.values[i], RECENT);
        }
    }

    private void measureErrors(MosaicView view, LocalColours around) {
        batch.forEach(
                view.samples().every(1), FixedAffine.of(view.motion()), format.bounds(), () -> addErrors(view, around));
        errors.drainInto(shares, POOLING_PASSES, LARGEST_ERROR);
    }

    private void addErrors(MosaicView view, LocalColours around) {
        sums.findErrorsWithout(batch, view);
        float shareOfGuide = Colours.shareOfGuide(format.layout());
        for (int i = 0; i < batch.count; i++) {
            int pixel = batch.pixels[i];
            batch.values[i] = Levels.min(
                    LARGEST_ERROR, shareOfGuide * batch.values[i] / (around.varianceAround(pixel) + TEST_NOISE));
            batch.cells[i] = shares.cellOfPixel(SampleSet.xOf(pixel), SampleSet.yOf(pixel));
        }
        errors.add(batch);
    }

    /** After the test, with that frame's estimate. */
    void excludeChanges(TrackedFrame frame, KernelRegression estimate) {
        gate.apply(estimate, frame.colours, anchor, motion, shares);
    }

    /** Into the frame that was tested last. */
    void blendInto(Frame frame) {
        blender.blend(motion, shares, frame);
    }
}
