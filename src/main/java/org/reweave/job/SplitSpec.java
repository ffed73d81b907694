package org.reweave.job;

import java.util.Optional;
import org.reweave.fault.Setting;
import org.reweave.media.piece.Part;

/** Whether a run does one part of its job, and whether it can be resumed. */
public record SplitSpec(Optional<Part> part, boolean resume) {
    boolean isPlain() {
        return part.isEmpty() && !resume;
    }

    /** The one to name in a refusal. */
    Setting setting() {
        return part.isPresent() ? Setting.PART : Setting.RESUME;
    }
}
