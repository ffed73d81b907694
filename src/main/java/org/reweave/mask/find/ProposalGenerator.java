package org.reweave.mask.find;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Background;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.detect.DetectorInput;
import org.reweave.mask.detect.TextLine;

/**
 * Schedules detections, in single frames and in temporal means, and turns them into proposals. A detection runs on a
 * thread of its own, and is collected a fixed number of frames later, so that the result does not depend on how long
 * it took.
 */
final class ProposalGenerator implements AutoCloseable {
    /** Seconds between detections for text. A caption lasts longer. */
    private static final double TEXT_INTERVAL = 0.45;

    /**
     * Detections for logos begin as often as those for text, and thin out by this share of the time so far, to {@link
     * #LOGO_INTERVAL}.
     */
    private static final double LOGO_THINNING = 0.45;

    private static final double LOGO_INTERVAL = 3;

    /** Seconds between the frames of a mean, until its first detection, and in the longest mean. */
    private static final double MEAN_STEP = 0.15;

    private static final double FIRST_MEAN = 1.9;
    private static final double LONGEST_MEAN = 8;
    /** Fewer frames do not average the scene away. */
    private static final int FEWEST_IN_MEAN = 3;

    /** A line that is higher than this share of the picture is a thing that the detector mistook. */
    private static final double HIGHEST = 0.3;
    /** The longest interval, as a share of the frames that a track can go back through. */
    private static final double OF_HISTORY = 0.9;
    /** A last mean is searched only if its frames have grown by this factor. */
    private static final double MEAN_GROWTH = 1.3;
    /** The wait for the next mean, over the time so far. */
    private static final double MEAN_THINNING = 1.5;
    /** New edges bring detections at most this many times as often. */
    private static final int FASTER_ON_CHANGE = 3;
    /** An area grows by the picture's short side over this, so that text across its edge is seen whole. */
    private static final int MARGINS = 30;

    private final SearchContext context;
    private final int lag;
    private final double longestInterval;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> Background.thread("detect", work));
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final TemporalMean mean;
    private final Optional<EdgeChangeDetector> edgeChange;
    private long frames;
    private double start = Double.NaN;
    private double lastDetection = Double.NEGATIVE_INFINITY;
    private double nextLogoDetection;
    private double nextInMean;
    private double meanStart;
    private double nextMeanDetection = FIRST_MEAN;
    private int searched;

    /**
     * What was seen in an area at a time.
     *
     * @param mean the picture that was searched, if it was no frame
     */
    record Detection(double seconds, Rect area, List<Proposal> proposals, Optional<Frame> mean) {}

    private record Pending(long due, Future<Detection> detection) {}

    /** A detection is collected {@code lag} frames after it is begun, and then reaches {@code reach} frames back. */
    ProposalGenerator(SearchContext context, int lag, int reach) {
        longestInterval = OF_HISTORY * reach / context.format().timing().rate().value();
        this.context = context;
        this.lag = lag;
        mean = new TemporalMean(context.format());
        edgeChange = context.targets().textArea().map(EdgeChangeDetector::new);
    }

    /**
     * Returns the detections that are due.
     *
     * @param captioned whether stationary text is in view. Its change would be noticed, so detections can be fewer.
     */
    List<Detection> see(Frame frame, boolean captioned) {
        start = Double.isNaN(start) ? frame.seconds() : start;
        double age = frame.seconds() - start;
        frames++;
        double interval = Math.min(longestInterval, (captioned ? 2 : 1) * TEXT_INTERVAL);
        boolean edgesChanged = edgeChange.isPresent()
                && edgeChange.get().see(frame)
                && age - lastDetection >= TEXT_INTERVAL / FASTER_ON_CHANGE;
        boolean textDue = context.targets().textArea().isPresent() && (age - lastDetection >= interval || edgesChanged);
        if (context.targets().logos()) {
            addToMean(frame, age);
        }
        if (context.targets().logos()
                && age >= nextLogoDetection
                && (textDue || context.targets().textArea().isEmpty())) {
            nextLogoDetection = age + Math.min(LOGO_INTERVAL, Math.max(TEXT_INTERVAL, LOGO_THINNING * age));
            detectInFrame(frame, context.format().bounds(), age);
        } else if (textDue) {
            detectInFrame(frame, context.targets().textArea().orElseThrow(), age);
        }
        return collect(frames);
    }

    /** Searches the last frame, so that what began just before it is found. */
    List<Detection> finish(Frame last) {
        double age = last.seconds() - start;
        if (age > lastDetection) {
            Optional<Rect> whole = Optional.of(context.format().bounds())
                    .filter(any -> context.targets().logos());
            whole.or(context.targets()::textArea).ifPresent(area -> detectInFrame(last, area, age));
        }
        if (mean.count() >= Math.max(FEWEST_IN_MEAN, MEAN_GROWTH * searched)) {
            detectInMean(last);
        }
        return collect(Long.MAX_VALUE);
    }

    private void addToMean(Frame frame, double age) {
        if (age >= nextInMean) {
            nextInMean = age + MEAN_STEP * (age > LONGEST_MEAN ? 2 : 1);
            mean.add(frame);
        }
        if (age >= nextMeanDetection && mean.count() >= FEWEST_IN_MEAN) {
            detectInMean(frame);
            nextMeanDetection = age + Math.min(LONGEST_MEAN, MEAN_THINNING * age);
            if (age - meanStart >= LONGEST_MEAN) {
                meanStart = age;
                mean.clear();
                searched = 0;
            }
        }
    }

    private void detectInFrame(Frame frame, Rect area, double age) {
        lastDetection = age;
        double seconds = frame.seconds();
        Rect whole = context.format().bounds();
        Rect seen = area.grow(whole.shortSide() / MARGINS).intersect(whole);
        Frame copy = frame.crop(whole);
        begin(() -> new Detection(seconds, seen, blocksIn(copy, seen, Proposal.Origin.FRAME), Optional.empty()));
    }

    private void detectInMean(Frame frame) {
        searched = mean.count();
        double seconds = frame.seconds();
        Frame picture = mean.mean();
        List<Rect> emblems = mean.emblems();
        Rect area = context.format().bounds();
        begin(() -> {
            List<Proposal> proposals = new ArrayList<>(blocksIn(picture, area, Proposal.Origin.MEAN));
            emblems.forEach(box -> absorb(proposals, new Proposal(box, List.of(), Proposal.Origin.MEAN)));
            return new Detection(seconds, area, proposals, Optional.of(picture));
        });
    }

    private static void absorb(List<Proposal> proposals, Proposal emblem) {
        Proposal whole = emblem;
        for (int k = proposals.size() - 1; k >= 0; k--) {
            if (proposals.get(k).box().overlaps(emblem.box())) {
                whole = whole.with(proposals.remove(k));
            }
        }
        proposals.add(whole);
    }

    private List<Proposal> blocksIn(Frame picture, Rect area, Proposal.Origin origin) {
        if (context.detector().isEmpty()) {
            return List.of();
        }
        DetectorInput input = DetectorInput.of(picture, area, DetectorInput.scaleFor(context.format()));
        List<TextLine> lines = context.detect(origin == Proposal.Origin.MEAN ? input.enhanced() : input).stream()
                .filter(line ->
                        line.size() <= HIGHEST * context.format().bounds().shortSide())
                .toList();
        return Proposal.blocks(lines, origin);
    }

    private void begin(Callable<Detection> detection) {
        pending.add(new Pending(frames + lag, thread.submit(detection)));
    }

    private List<Detection> collect(long now) {
        List<Detection> detections = new ArrayList<>();
        while (!pending.isEmpty() && pending.peek().due <= now) {
            detections.add(Background.await(pending.remove().detection));
        }
        return detections;
    }

    @Override
    public void close() {
        thread.shutdownNow();
        Workers.outwait(thread);
    }
}
