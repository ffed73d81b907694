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
 * Decides when the detector looks, and at what. A look runs on a thread of its own while the frames go on, and is
 * collected a fixed number of frames later, so that the result does not depend on how long it took.
 */
final class Proposer implements AutoCloseable {
    /** Seconds between looks for text. A caption lasts longer. */
    private static final double TEXT_INTERVAL = 0.45;

    /** Looks for logos begin as often as those for text, and thin out by this share of the time so far, to the next. */
    private static final double LOGO_THINNING = 0.45;

    private static final double LOGO_INTERVAL = 3;

    /** Seconds between the frames of a mean, until its first look, and in the longest mean. */
    private static final double MEAN_STEP = 0.15;

    private static final double FIRST_MEAN = 1.9;
    private static final double LONGEST_MEAN = 8;
    private static final int FEWEST_IN_MEAN = 3;

    /** A line that is higher than this share of the picture is a thing that the detector mistook. */
    private static final double HIGHEST = 0.3;

    private final SearchContext finding;
    private final int lag;
    private final double longestInterval;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> Background.thread("detect", work));
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final MeanPicture mean;
    private final Optional<EdgeSurge> surge;
    private long frames;
    private double start = Double.NaN;
    private double lastLook = Double.NEGATIVE_INFINITY;
    private double nextLogoLook;
    private double nextInMean;
    private double meanStart;
    private double nextMeanLook = FIRST_MEAN;
    private int looked;

    /**
     * What was seen in an area at a time.
     *
     * @param mean the picture that was looked at, if it was no frame
     */
    record Look(double seconds, Rect area, List<Proposal> proposals, Optional<Frame> mean) {}

    private record Pending(long due, Future<Look> look) {}

    /** A look is collected {@code lag} frames after it is begun, and then reaches {@code reach} frames back. */
    Proposer(SearchContext finding, int lag, int reach) {
        longestInterval = 0.9 * reach / finding.format().timing().rate().value();
        this.finding = finding;
        this.lag = lag;
        mean = new MeanPicture(finding.format());
        surge = finding.wanted().textArea().map(EdgeSurge::new);
    }

    /**
     * Returns the looks that are due.
     *
     * @param captioned whether resting text is in view. Its change would be noticed, so looks can then be fewer.
     */
    List<Look> see(Frame frame, boolean captioned) {
        start = Double.isNaN(start) ? frame.seconds() : start;
        double age = frame.seconds() - start;
        frames++;
        double interval = Math.min(longestInterval, (captioned ? 2 : 1) * TEXT_INTERVAL);
        boolean surged = surge.isPresent() && surge.get().see(frame) && age - lastLook >= TEXT_INTERVAL / 3;
        boolean textDue = finding.wanted().textArea().isPresent() && (age - lastLook >= interval || surged);
        if (finding.wanted().logos()) {
            addToMean(frame, age);
        }
        if (finding.wanted().logos()
                && age >= nextLogoLook
                && (textDue || finding.wanted().textArea().isEmpty())) {
            nextLogoLook = age + Math.min(LOGO_INTERVAL, Math.max(TEXT_INTERVAL, LOGO_THINNING * age));
            lookAt(frame, finding.format().bounds(), age);
        } else if (textDue) {
            lookAt(frame, finding.wanted().textArea().orElseThrow(), age);
        }
        return collect(frames);
    }

    /** Looks at the last frame, so that what began just before it is found. */
    List<Look> finish(Frame last) {
        double age = last.seconds() - start;
        if (age > lastLook) {
            Optional<Rect> whole = Optional.of(finding.format().bounds())
                    .filter(any -> finding.wanted().logos());
            whole.or(finding.wanted()::textArea).ifPresent(area -> lookAt(last, area, age));
        }
        if (mean.count() >= Math.max(FEWEST_IN_MEAN, 1.3 * looked)) {
            lookAtMean(last);
        }
        return collect(Long.MAX_VALUE);
    }

    private void addToMean(Frame frame, double age) {
        if (age >= nextInMean) {
            nextInMean = age + MEAN_STEP * (age > LONGEST_MEAN ? 2 : 1);
            mean.add(frame);
        }
        if (age >= nextMeanLook && mean.count() >= FEWEST_IN_MEAN) {
            lookAtMean(frame);
            nextMeanLook = age + Math.min(LONGEST_MEAN, 1.5 * age);
            if (age - meanStart >= LONGEST_MEAN) {
                meanStart = age;
                mean.clear();
                looked = 0;
            }
        }
    }

    private void lookAt(Frame frame, Rect area, double age) {
        lastLook = age;
        double seconds = frame.seconds();
        // Text that crosses the area's edge is to be seen whole.
        Rect seen = area.grow(finding.format().bounds().shortSide() / 30)
                .intersect(finding.format().bounds());
        Frame copy = frame.crop(finding.format().bounds());
        begin(() -> new Look(seconds, seen, blocksIn(copy, seen, Proposal.Origin.FRAME), Optional.empty()));
    }

    private void lookAtMean(Frame frame) {
        looked = mean.count();
        double seconds = frame.seconds();
        Frame picture = mean.mean();
        List<Rect> emblems = mean.emblems();
        Rect area = finding.format().bounds();
        begin(() -> {
            List<Proposal> proposals = new ArrayList<>(blocksIn(picture, area, Proposal.Origin.MEAN));
            emblems.forEach(box -> absorb(proposals, new Proposal(box, List.of(), Proposal.Origin.MEAN)));
            return new Look(seconds, area, proposals, Optional.of(picture));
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
        if (finding.detector().isEmpty()) {
            return List.of();
        }
        DetectorInput input = DetectorInput.of(picture, area, DetectorInput.scaleFor(finding.format()));
        List<TextLine> lines = finding.detect(origin == Proposal.Origin.MEAN ? input.enhanced() : input).stream()
                .filter(line ->
                        line.size() <= HIGHEST * finding.format().bounds().shortSide())
                .toList();
        return Proposal.blocks(lines, origin);
    }

    private void begin(Callable<Look> look) {
        pending.add(new Pending(frames + lag, thread.submit(look)));
    }

    private List<Look> collect(long now) {
        List<Look> looks = new ArrayList<>();
        while (!pending.isEmpty() && pending.peek().due <= now) {
            looks.add(Background.await(pending.remove().look));
        }
        return looks;
    }

    @Override
    public void close() {
        thread.shutdownNow();
        Workers.outwait(thread);
    }
}
