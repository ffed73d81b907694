package org.reweave.job;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.pipeline.Excerpt;
import org.reweave.project.Item;

/**
 * When a run's items may change a frame, as far as is known before any is read.
 *
 * @param maskVideo whether a painted mask has a picture for each frame
 */
record Changes(List<Item> items, MaskStage.Shape shape, boolean maskVideo) {
    private Stream<Item> enabled() {
        return items.stream().filter(Item::enabled);
    }

    /** Whether some frames of a span, which may be an estimate, can turn out to be untouched. */
    boolean maySpare(Span video, double frameSeconds) {
        double covered = video.from();
        List<Span> certain = enabled()
                .filter(item -> !isIntermittent(item))
                .flatMap(Item::showings)
                .sorted(Comparator.comparingDouble(Span::from))
                .toList();
        for (Span span : certain) {
            covered = span.from() < covered + frameSeconds ? Math.max(covered, span.to()) : covered;
        }
        return shape.invert() ? maskVideo : covered < video.to() - frameSeconds;
    }

    private boolean isIntermittent(Item item) {
        return item.content() instanceof Item.Moving || (maskVideo && item.content() instanceof Item.Painted);
    }

    /** Whether the masks are the same if frames far from any change are not read. */
    boolean allowGaps() {
        return enabled().noneMatch(item -> isIntermittent(item) || item.shadows());
    }

    /** Tells whether any frame may change, from the one at an excerpt's start to the one at its end. */
    Predicate<Excerpt> possible() {
        NavigableMap<Double, Double> latestEnds = new TreeMap<>();
        Stream<Span> spans = shape.invert() ? Stream.of(Span.ALWAYS) : enabled().flatMap(Item::showings);
        spans.sorted(Comparator.comparingDouble(Span::from))
                .forEachOrdered(span -> latestEnds.put(
                        span.from(),
                        latestEnds.isEmpty()
                                ? span.to()
                                : Math.max(span.to(), latestEnds.lastEntry().getValue())));
        return frames -> Optional.ofNullable(latestEnds.floorEntry(frames.to() + Span.ROUNDING))
                .filter(begun -> frames.from() + Span.ROUNDING < begun.getValue())
                .isPresent();
    }
}
