package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.Rect;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Span;

/**
 * What is to be found.
 *
 * @param textArea where text is sought, if anywhere
 * @param logos whether logos are sought everywhere
 */
public record Wanted(Optional<Rect> textArea, boolean logos, List<Hint> hints, List<KnownLogo> known) {
    /** A loose box around a logo. */
    public record Hint(Rect box, Span span) {
        String notFound() {
            return "no logo could be told from the scene in " + new BoxMask(box, span)
                    + "; give that to --box to fill all of it";
        }
    }

    /** Its text and its logos, as far as it has each. */
    List<Wanted> apart() {
        Wanted text = new Wanted(textArea, false, List.of(), List.of());
        Wanted marks = new Wanted(Optional.empty(), logos, hints, known);
        return Stream.of(marks, text)
                .filter(part -> part.needsLearning() || !part.known.isEmpty())
                .toList();
    }

    /** Whether a first reading has anything to do. */
    boolean needsLearning() {
        return needsDiscovery() || !hints.isEmpty();
    }

    /** Whether anything is to be proposed and confirmed. */
    boolean needsDiscovery() {
        return textArea.isPresent() || logos;
    }
}
