package org.reweave.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.io.Folders;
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

    /** With paths that no longer lead through the project's own folder, which may then go. */
    public Project withRealPaths() {
        List<Item> moved = items.stream()
                .map(item -> item.content() instanceof Item.Painted painted
                        ? item.withContent(new Item.Painted(Folders.real(painted.file()), painted.tracked()))
                        : item)
                .toList();
        return new Project(input.map(Folders::real), video, moved, shape);
    }
}
