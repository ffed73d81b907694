package org.reweave.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.mask.BoxMask;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.pipeline.Source;
import org.reweave.project.Item;

/**
 * What a job was told to remove. It becomes a project's {@link Item}s once the video's size and rate are known.
 *
 * @param tracked whether the boxes and the mask pictures follow their objects
 * @param shadows whether all that is marked goes with its shadows
 */
public record SelectionSpec(
        List<BoxSpec> boxes,
        List<Path> masks,
        boolean tracked,
        boolean moving,
        boolean shadows,
        OverlaySpec overlays,
        Optional<ProjectSpec> project,
        boolean invert,
        OptionalInt grow) {

    /** A project, or the overlays that are sought, and nothing else. */
    static SelectionSpec of(Optional<ProjectSpec> project, OverlaySpec overlays) {
        return new SelectionSpec(
                List.of(), List.of(), false, false, false, overlays, project, false, OptionalInt.empty());
    }

    /** For a project that holds all of this selection's items. */
    SelectionSpec only(ProjectSpec whole) {
        return new SelectionSpec(
                List.of(), List.of(), false, false, shadows, OverlaySpec.NONE, Optional.of(whole), invert, grow);
    }

    boolean isEmpty() {
        return boxes.isEmpty() && masks.isEmpty() && project.isEmpty() && !moving && overlays.isEmpty();
    }

    Stream<BoxSpec> allBoxes() {
        return Stream.of(boxes.stream(), overlays.hints().stream(), overlays.captionArea().stream())
                .flatMap(some -> some);
    }

    void check() {
        if (tracked && boxes.isEmpty() && masks.isEmpty()) {
            throw new BadInputException(
                    Setting.TRACK + " needs something to follow; mark it with " + Setting.BOX + " or " + Setting.MASK);
        }
    }

    /** What is given rather than sought, after the items of a project. */
    List<Item> items(List<Item> stored, Source video) {
        List<Item> items = new ArrayList<>(stored);
        for (BoxSpec box : boxes) {
            BoxMask place = box.on(video.format(), video.clock());
            items.add(new Item(
                    "box " + (items.size() + 1),
                    place.span(),
                    new Item.Box(place.rect(), tracked, OptionalDouble.empty())));
        }
        masks.forEach(mask ->
                items.add(new Item("mask " + (items.size() + 1), Span.ALWAYS, new Item.Painted(mask, tracked))));
        if (moving) {
            items.add(new Item("moving " + (items.size() + 1), Span.ALWAYS, new Item.Moving()));
        }
        items.replaceAll(item -> item.withShadows(shadows || item.shadows()));
        return items;
    }

    MaskStage.Shape shape(MaskStage.Shape stored) {
        return new MaskStage.Shape(invert || stored.invert(), grow.orElse(stored.grow()));
    }
}
