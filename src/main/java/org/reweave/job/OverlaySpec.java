package org.reweave.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.project.PhotoBatch;

/**
 * The overlays that a job was told to find.
 *
 * @param logos whether logos are sought everywhere
 * @param hints loose boxes around logos
 * @param artworks pictures of logos
 * @param learnt logos that a batch of pictures has in common
 */
public record OverlaySpec(
        boolean logos,
        List<BoxSpec> hints,
        List<Path> artworks,
        List<PhotoBatch.Mark> learnt,
        boolean captions,
        Optional<BoxSpec> captionArea,
        boolean text,
        Optional<Path> textModel) {

    static final OverlaySpec NONE = anywhere(false);
    static final OverlaySpec LOGOS_AND_TEXT = anywhere(true);

    private static OverlaySpec anywhere(boolean sought) {
        return new OverlaySpec(
                sought, List.of(), List.of(), List.of(), false, Optional.empty(), sought, Optional.empty());
    }

    boolean isEmpty() {
        return !logos && !wantsText() && hints.isEmpty() && artworks.isEmpty() && learnt.isEmpty();
    }

    boolean wantsText() {
        return text || captions || captionArea.isPresent();
    }
}
