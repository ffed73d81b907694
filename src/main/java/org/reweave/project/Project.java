package org.reweave.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.mask.MaskStage;

/**
 * A video, and all that is to go from it.
 *
 * @param input its file, if it has one
 * @param shape what is done to the joined mask
 */
public record Project(Optional<Path> input, Fingerprint video, List<Item> items, MaskStage.Shape shape) {
    public Project {
        items = List.copyOf(items);
    }
}
