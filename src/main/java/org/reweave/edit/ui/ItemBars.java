package org.reweave.edit.ui;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.reweave.edit.Session;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.FrameSpan;
import org.reweave.mask.track.MaskTrack;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;
import org.reweave.view.window.Window;

/** Each item's bar on the timeline: its ends can be dragged, and it shows what is tracked, doubtful and a key frame. */
record ItemBars(Session session, TimeAxis axis) {
    private static final float GRIP = 8;

    private record End(int item, boolean isLast) {}

    void draw(Ui ui, Area row, int index, Draft draft) {
        Item item = draft.items().get(index);
        FrameSpan whole = FrameSpan.of(ItemLook.spanOf(item), session.index());
        FrameSpan frames = drag(ui, row, new End(index, true), drag(ui, row, new End(index, false), whole));
        Area bar = Area.between(
                axis.xOfFrame(frames.first()),
                row.y() + 2,
                Math.max(axis.xOfFrame(frames.end()), axis.xOfFrame(frames.first()) + 3),
                row.bottom() - 2);
        item.track().ifPresent(track -> track.keys().forEach(key -> offerKey(ui, bar, index, key)));
        ui.drag(List.of(index), bar.intersect(row)).ifPresent(drag -> {
            session.document().edit(old -> old.select(index));
            session.transport().seek(axis.frameAt(ui.x()));
        });
        if (ui.canvas().isPainting()) {
            boolean selected = draft.selected().equals(OptionalInt.of(index));
            Colour colour = item.enabled() ? ItemLook.colourOf(index) : Theme.DISABLED;
            ui.canvas().clipped(row, () -> paint(ui.canvas(), bar, item, colour, selected));
        }
    }

    /** The picture follows an end that is dragged, and the item changes when it is let go. */
    private FrameSpan drag(Ui ui, Area row, End end, FrameSpan frames) {
        float x = axis.xOfFrame(end.isLast ? frames.end() : frames.first());
        float inward = Math.min(GRIP, (axis.xOfFrame(frames.end()) - axis.xOfFrame(frames.first())) / 2);
        Area grip = end.isLast
                ? Area.between(x - inward, row.y(), x + GRIP / 2, row.bottom())
                : Area.between(x - GRIP / 2, row.y(), x + inward, row.bottom());
        Optional<Ui.Drag> drag = ui.grip(end, grip, Window.Cursor.SIDEWAYS);
        if (drag.isEmpty() || frames.isEmpty()) {
            return frames;
        }
        int edge = end.isLast ? frames.end() - 1 : frames.first();
        int frame = ui.x() == drag.get().startX() ? edge : axis.frameAt(ui.x());
        int bounded = end.isLast ? Math.max(frame, frames.first()) : Math.min(frame, frames.end() - 1);
        UnaryOperator<FrameSpan> moved = old -> end.isLast ? old.endingWith(bounded) : old.startingAt(bounded);
        session.document().edit(old -> old.select(end.item));
        session.transport().seek(bounded);
        if (drag.get().phase() == Ui.Phase.ENDED && bounded != edge) {
            session.editFrames(moved);
        }
        return moved.apply(frames);
    }

    private Area placeOf(MaskTrack.Key key, Area bar) {
        return Area.around(axis.middleOf(session.index().frameNear(key.seconds())), bar.middleY(), 6);
    }

    private void offerKey(Ui ui, Area bar, int index, MaskTrack.Key key) {
        int frame = session.index().frameNear(key.seconds());
        ui.tooltip(placeOf(key, bar), "Key frame " + frame);
        if (ui.clicked(List.of(index, frame), placeOf(key, bar))) {
            session.document().edit(old -> old.select(index));
            session.transport().seek(frame);
        }
    }

    private void paint(Canvas canvas, Area bar, Item item, Colour colour, boolean selected) {
        Colour solid = colour.towards(Theme.WELL, selected ? 0.5f : 0.68f);
        canvas.fill(bar, 4, item.track().isPresent() ? colour.towards(Theme.WELL, 0.88f) : solid);
        item.track().ifPresent(track -> {
            paintFrames(
                    new Stripes(canvas, bar.inset(1, 1), solid),
                    track,
                    entry -> !entry.outline().isEmpty());
            paintFrames(
                    new Stripes(canvas, new Space(bar.inset(1, 1)).bottom(5), Theme.CAUTION),
                    track,
                    entry -> entry instanceof MaskTrack.Tracked frame && frame.doubtful());
        });
        canvas.outline(bar, 4, 1, selected ? colour : solid);
        if (bar.width() > 4 * GRIP) {
            Space ends = new Space(bar);
            Stream.of(ends.left(GRIP + 2), ends.right(GRIP + 2))
                    .forEach(end -> canvas.fill(end.centred(2, 10), 1, colour));
        }
        Area seen = bar.intersect(canvas.clip());
        Area label = seen.width() > 90
                ? seen.inset(GRIP + 8, 0)
                : new Area(labelBeside(seen, canvas, item), bar.y(), 200, bar.height());
        for (MaskTrack.Key key : item.track().map(MaskTrack::keys).orElse(List.of())) {
            Area place = placeOf(key, bar);
            if (place.right() > label.x() && place.x() < label.x() + canvas.widthOf(item.name(), Theme.NOTE)) {
                label = Area.between(place.right() + 4, label.y(), label.right(), label.bottom());
            }
        }
        canvas.text(item.name(), label, Theme.NOTE.in(item.enabled() ? Theme.INK : Theme.MUTED));
        item.track()
                .ifPresent(track ->
                        track.keys().forEach(key -> Icon.KEY.draw(canvas, placeOf(key, bar), Colour.WHITE)));
    }

    /** Where the name of a short bar starts: after it, or before it at the timeline's end. */
    private static float labelBeside(Area bar, Canvas canvas, Item item) {
        float width = canvas.widthOf(item.name(), Theme.NOTE);
        return bar.right() + GRIP + width < canvas.clip().right()
                ? bar.right() + GRIP
                : Math.min(bar.x(), canvas.clip().right()) - GRIP - width;
    }

    private void paintFrames(Stripes stripes, MaskTrack track, Predicate<MaskTrack.Entry> shown) {
        VideoIndex index = session.index();
        track.entries()
                .filter(shown)
                .mapToInt(entry -> index.frameNear(entry.seconds()))
                .sorted()
                .forEach(frame -> stripes.add(axis.xOfFrame(frame), axis.xOfFrame(frame + 1)));
        stripes.finish();
    }
}
