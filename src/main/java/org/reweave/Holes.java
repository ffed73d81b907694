package org.reweave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.mask.BoxMask;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.pipeline.Source;
import org.reweave.project.Item;

/** What a job was told to remove. */
final class Holes {
    final List<Box> boxes = new ArrayList<>();
    final List<Path> masks = new ArrayList<>();
    final Sought sought = new Sought();
    Optional<Path> project = Optional.empty();
    OptionalInt grow = OptionalInt.empty();
    boolean tracked;
    boolean moving;
    boolean invert;

    /** Whether the frames come from memory, with masks of their own. */
    boolean carried;

    boolean isEmpty() {
        return boxes.isEmpty() && masks.isEmpty() && project.isEmpty() && !moving && !carried && sought.isEmpty();
    }

    Stream<Box> allBoxes() {
        return Stream.of(boxes.stream(), sought.hints.stream(), sought.captionArea.stream())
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
        for (Box box : boxes) {
            BoxMask place = box.on(video.format(), video.clock());
            items.add(new Item("box " + (items.size() + 1), true, place.span(), new Item.Box(place.rect(), tracked)));
        }
        masks.forEach(mask ->
                items.add(new Item("mask " + (items.size() + 1), true, Span.ALWAYS, new Item.Painted(mask, tracked))));
        if (moving) {
            items.add(new Item("moving " + (items.size() + 1), true, Span.ALWAYS, new Item.Moving()));
        }
        return items;
    }

    MaskStage.Shape shape(MaskStage.Shape stored) {
        return new MaskStage.Shape(invert || stored.invert(), grow.orElse(stored.grow()));
    }
}
