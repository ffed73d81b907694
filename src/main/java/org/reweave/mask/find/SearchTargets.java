package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.fault.Setting;
import org.reweave.image.Rect;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Span;

/**
 * What is to be found.
 *
 * @param textArea where text is sought, if anywhere
 * @param logos whether logos are sought everywhere
 */
public record SearchTargets(Optional<Rect> textArea, boolean logos, List<Hint> hints, List<KnownLogo> known) {
    /** A loose box around a logo. */
    public record Hint(Rect box, Span span) {
        String notFound() {
            return "no logo could be told from the scene in " + new BoxMask(box, span) + "; give that to " + Setting.BOX
                    + " to fill all of it";
        }
    }

    /** Its text and its logos, as far as it has each. */
    List<SearchTargets> apart() {
        SearchTargets text = new SearchTargets(textArea, false, List.of(), List.of());
        SearchTargets marks = new SearchTargets(Optional.empty(), logos, hints, known);
        return Stream.of(marks, text)
                .filter(part -> part.needsLearning() || !part.known.isEmpty())
                .toList();
    }

    /** Whether the first pass has anything to do. */
    boolean needsLearning() {
        return needsDetection() || !hints.isEmpty();
    }

    /** Whether anything is to be proposed and confirmed. */
    boolean needsDetection() {
        return textArea.isPresent() || logos;
    }
}
