package org.reweave.edit.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Overlay;
import org.reweave.project.Item;
import org.reweave.project.Project;

/** One state of a project in the editor. Strokes go to the selected item. */
public record Draft(List<Item> items, MaskStage.Shape shape, OptionalInt selected) {
    public static final Draft EMPTY = new Draft(List.of(), new MaskStage.Shape(false, 0), OptionalInt.empty());

    private static final Pattern NUMBERED = Pattern.compile("\\w+ (\\d{1,9})\\b.*");

    public Draft {
        items = List.copyOf(items);
    }

    public static Draft of(Project project) {
        return new Draft(project.items(), project.shape(), OptionalInt.empty());
    }

    public Optional<Item> selectedItem() {
        return selected.stream().mapToObj(items::get).findAny();
    }

    /** Whether the two would be saved alike. */
    public boolean hasContentOf(Draft other) {
        return items.equals(other.items) && shape.equals(other.shape);
    }

    public Draft select(int index) {
        return new Draft(items, shape, OptionalInt.of(index));
    }

    public Draft selectNone() {
        return new Draft(items, shape, OptionalInt.empty());
    }

    public Draft withGrow(int pixels) {
        return new Draft(items, new MaskStage.Shape(shape.invert(), pixels), selected);
    }

    public Draft change(int index, UnaryOperator<Item> change) {
        List<Item> changed = new ArrayList<>(items);
        changed.set(index, change.apply(items.get(index)));
        return new Draft(changed, shape, selected);
    }

    public Draft changeSelected(UnaryOperator<Item> change) {
        return selected.isPresent() ? change(selected.getAsInt(), change) : this;
    }

    public Draft withoutSelected() {
        List<Item> rest = new ArrayList<>(items);
        selected.ifPresent(rest::remove);
        return new Draft(rest, shape, OptionalInt.empty());
    }

    /** Adds an item that lasts for the whole clip, and selects it. */
    Draft add(String kind, Item.Content content) {
        return add(new Item(kind + " " + nextNumber(), Span.ALWAYS, content)).select(items.size());
    }

    private Draft add(Item item) {
        return new Draft(Stream.concat(items.stream(), Stream.of(item)).toList(), shape, selected);
    }

    /** Adds the logos and text that it does not have yet. Those that are switched off are named as doubtful. */
    public Draft withFound(List<Item> found) {
        Draft all = this;
        for (Item item : found) {
            Overlay overlay = item.overlay().orElseThrow();
            if (items.stream().noneMatch(known -> isOf(known, overlay))) {
                Item numbered = Item.of(overlay, all.nextNumber(), item.enabled());
                all = all.add(item.enabled() ? numbered : numbered.withName(numbered.name() + " (doubtful)"));
            }
        }
        return all;
    }

    private static boolean isOf(Item item, Overlay overlay) {
        return item.content() instanceof Item.Matted matted
                && matted.overlay().appearances().equals(overlay.appearances());
    }

    private int nextNumber() {
        return 1
                + items.stream()
                        .map(item -> NUMBERED.matcher(item.name()))
                        .filter(Matcher::matches)
                        .mapToInt(name -> Integer.parseInt(name.group(1)))
                        .reduce(items.size(), Math::max);
    }
}
