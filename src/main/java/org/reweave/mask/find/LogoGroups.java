package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.image.Rect;
import org.reweave.mask.Span;

/**
 * Gathers the tracks of one logo: its parts, its other places, and its returns. What shows for long enough is a logo.
 */
final class LogoGroups {
    /** A logo shows for this many seconds in all, or for this share of a short video. */
    private static final double LEAST_SECONDS = 6;

    private static final double LEAST_SHARE = 0.22;

    /**
     * Centred text in the lower third is a caption, unless it lasts for this share of the video, or the next in
     * seconds.
     */
    private static final double CAPTION_SHARE = 0.7;

    private static final double LONGEST_CAPTION = 30;

    /** Bounds the samples in memory. The briefest group goes. */
    private static final int MOST_GROUPS = 16;
    /** What one track's template scores in another track of the same logo. */
    private static final float SAME = 0.55f;
    /** Neighbours are parts of one logo if they share this much of its time. */
    private static final double TOGETHER = 0.7;
    /** Bounds the search for one template in the other, in pixels, since it costs the square. */
    private static final int MOST_RADIUS = 24;
    /** A match counts if the sample holds this share of the template. */
    private static final double IN_SAMPLE = 0.7;

    private final SearchContext context;
    private final List<Group> groups = new ArrayList<>();

    LogoGroups(SearchContext context) {
        this.context = context;
    }

    /** In the pixels of its longest track's template. */
    private static final class Group {
        final Candidate longest;
        final List<LogoEstimate.Place> places = new ArrayList<>();
        Proposal proposal;
        Span span;
        double seconds;

        Group(Candidate candidate) {
            longest = candidate;
            proposal = candidate.proposal();
            span = candidate.track().trajectory().span();
            seconds = span.length();
            if (isStationary()) {
                places.add(new LogoEstimate.Place(0, 0));
            }
        }

        boolean isStationary() {
            return longest.track().trajectory().isStationary();
        }
    }

    /** The span is that of the video so far. */
    void add(Candidate candidate, Span video) {
        Group added = new Group(candidate);
        Rect frame = context.format().bounds();
        if (liesAsCaption(added.proposal, added.isStationary(), frame)
                && !isLogo(added.proposal, added.isStationary(), 2 * added.seconds, video, frame)) {
            return;
        }
        for (int k = groups.size() - 1; k >= 0; k--) {
            Group other = groups.get(k);
            boolean longer = other.longest.track().trajectory().span().length()
                    >= added.longest.track().trajectory().span().length();
            if (longer ? absorbs(other, added) : absorbs(added, other)) {
                added = longer ? other : added;
                groups.remove(k);
            }
        }
        groups.add(added);
        if (groups.size() > MOST_GROUPS) {
            groups.remove(Collections.min(groups, Comparator.comparingDouble(group -> group.seconds)));
        }
    }

    private static boolean absorbs(Group main, Group other) {
        double together = main.span.intersect(other.span).length();
        boolean beside = main.isStationary() && other.isStationary() && main.proposal.isBeside(other.proposal);
        boolean part = beside && together > TOGETHER * main.span.length();
        Optional<LogoEstimate.Place> shift =
                part ? Optional.of(new LogoEstimate.Place(0, 0)) : shiftBetween(main, other);
        if (shift.isEmpty()) {
            return false;
        }
        LogoEstimate.Place by = shift.get();
        Proposal moved = other.proposal.moved(-by.x(), -by.y());
        if (part || moved.box().area() < 2 * main.proposal.box().area()) {
            main.proposal = main.proposal.with(moved);
        }
        other.places.stream()
                .map(place -> new LogoEstimate.Place(place.x() + by.x(), place.y() + by.y()))
                .filter(place -> !main.places.contains(place))
                .forEach(main.places::add);
        main.seconds += Math.max(0, other.seconds - (beside ? together : 0));
        main.span = main.span.union(other.span);
        return true;
    }

    /** Where one group's template lies in the other's pixels, if the other shows it. */
    private static Optional<LogoEstimate.Place> shiftBetween(Group main, Group other) {
        Rect own = main.longest.proposal().box();
        Rect theirs = other.longest.proposal().box();
        List<Sample> samples = other.longest.samples();
        Sample sample = samples.get(samples.size() / 2);
        int left = Math.round(sample.x());
        int top = Math.round(sample.y());
        EdgeTemplate template = main.longest.track().template();
        int radius = Math.min(MOST_RADIUS, main.proposal.lineHeight() / 2 + 2);
        int dy = theirs.y() + theirs.height() / 2 - own.y() - own.height() / 2;
        return Stream.concat(
                        Stream.of(TemplateTracker.at(template, sample.part(), left, top)),
                        IntStream.of(theirs.x() - own.x(), theirs.right() - own.right())
                                .mapToObj(dx ->
                                        TemplateTracker.search(template, sample.part(), left + dx, top + dy, radius)))
                .filter(peak -> peak.match().score() >= SAME)
                .filter(peak -> template.extent()
                                .shift(peak.x(), peak.y())
                                .shareIn(sample.part().format().bounds())
                        > IN_SAMPLE)
                .max(Comparator.comparingDouble(peak -> peak.match().score()))
                .map(peak -> new LogoEstimate.Place(peak.x() - left, peak.y() - top));
    }

    /** The logos of a video, with rough mattes. Those that the test passes over are left out. */
    List<LogoEstimate> estimates(Span video, Predicate<Candidate> isAccountedFor) {
        Rect frame = context.format().bounds();
        List<LogoEstimate> estimates = new ArrayList<>();
        groups.sort(Comparator.comparingDouble(group -> -group.seconds));
        for (Group group : groups) {
            if (isLogo(group.proposal, group.isStationary(), group.seconds, video, frame)
                    && !isAccountedFor.test(group.longest)) {
                Rect window = group.proposal.logoWindow(frame);
                context.matte(
                                group.proposal,
                                window,
                                group.longest.samples(),
                                group.longest.track().backgrounds())
                        .map(logo -> LogoEstimate.of(
                                logo, group.proposal, window, group.places, Span.ALWAYS, searchFor(group, logo, video)))
                        .ifPresent(estimates::add);
            }
        }
        return estimates;
    }

    private static LogoEstimate.Search searchFor(Group group, PlacedLogo logo, Span video) {
        Candidate candidate = group.longest;
        boolean settled = group.isStationary()
                && candidate.track().trajectory().span().equals(video)
                && logo.matte().translucent().isEmpty()
                && group.proposal.box().grow(group.proposal.lineHeight()).shareIn(candidate.window()) == 1;
        return settled ? LogoEstimate.Search.NEEDLESS : LogoEstimate.Search.ANY_PLACE;
    }

    private static boolean liesAsCaption(Proposal proposal, boolean stationary, Rect frame) {
        Rect box = proposal.box();
        return !proposal.lines().isEmpty()
                && 3 * (box.y() + box.height() / 2) > 2 * frame.height()
                && (stationary ? OverlayClassifier.isCentred(box, frame) : box.width() > frame.width() / 2);
    }

    static boolean isLogo(Proposal proposal, boolean stationary, double seconds, Span video, Rect frame) {
        boolean asCaption = liesAsCaption(proposal, stationary, frame);
        return seconds
                >= (asCaption
                        ? Math.min(LONGEST_CAPTION, CAPTION_SHARE * video.length())
                        : Math.min(LEAST_SECONDS, LEAST_SHARE * video.length()));
    }
}
