package org.reweave.media.input;

import org.reweave.image.VideoFormat;
import org.reweave.media.Grading;

/** What an input's first picture says of all. A reading that starts later is told, since its own first may differ. */
public record FirstPicture(VideoFormat format, Grading grading) {
    public static FirstPicture of(Input input) {
        return new FirstPicture(
                input.format(), input.properties().map(InputProperties::grading).orElse(Grading.NONE));
    }
}
