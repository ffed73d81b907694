package org.reweave.edit.ui;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.edit.Session;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.FrameSpan;
import org.reweave.edit.document.KeyFrames;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.track.MaskTrack;
import org.reweave.project.Item;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.TextField;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;

/** The selected item's name, frames and place, each of which can be typed, and its tracking. */
final class Inspector {
    private static final float ROW = 38;
    private static final float CAPTION = 20;
    private static final float SWITCH = 28;
    private static final float GAP = 8;

    private final Session session;
    private final TextField name = new TextField();
    private final TextField first = new TextField();
    private final TextField last = new TextField();
    private final List<TextField> box = Stream.generate(TextField::new).limit(4).toList();

    Inspector(Session session) {
        this.session = session;
    }

    /** Takes the room that it needs from the bottom of a column. */
    void draw(Ui ui, Space column, Item item) {
        boolean video = !session.index().isStill();
        boolean boxed = item.content() instanceof Item.Box;
        boolean tracked = item.track().isPresent();
        int captioned = (int) Stream.of(video, boxed, session.canTrack())
                .filter(shown -> shown)
                .count();
        boolean casting = video && item.canCast();
        Area area = column.bottom(16 + ROW * (tracked ? 2 : 1) + (casting ? SWITCH : 0) + (ROW + CAPTION) * captioned);
        ui.canvas().fill(new Space(area).top(1), Theme.RULE);
        Space rows = new Space(area.inset(14, 8));
        drawName(ui, row(rows), item);
        if (casting) {
            drawShadows(ui, rows.top(SWITCH), item);
        }
        if (item.content() instanceof Item.Box own) {
            drawBox(ui, rows, own.rect());
        }
        if (video) {
            drawFrames(ui, rows, FrameSpan.of(item.span(), session.index()));
        }
        if (session.canTrack()) {
            drawTracking(ui, rows, item);
        }
        item.track().ifPresent(track -> drawKeyFrames(ui, row(rows), item));
    }

    private static Space row(Space rows) {
        return new Space(rows.top(ROW).inset(0, 4));
    }

    private static List<Area> captioned(Ui ui, Space rows, String... captions) {
        List<Area> above = new Space(rows.top(CAPTION)).columns(captions.length, GAP);
        IntStream.range(0, captions.length)
                .forEach(k -> ui.canvas().text(captions[k], above.get(k).shifted(0, 3), Theme.NOTE));
        return row(rows).columns(captions.length, GAP);
    }

    private void drawName(Ui ui, Space row, Item item) {
        if (Button.of(Icon.DELETE, "Delete the item (Delete)").clickedAtRight(ui, row)) {
            session.document().edit(Draft::withoutSelected);
        }
        row.right(4);
        name.edit(ui, row.rest(), item.name())
                .filter(typed -> !typed.isBlank())
                .ifPresent(typed -> session.editSelected(own -> own.withName(typed.strip())));
    }

    private void drawShadows(Ui ui, Area area, Item item) {
        Space row = new Space(area);
        ui.tooltip(area, "The shadow that moves with it; the scene's own shadows stay");
        boolean onBox = Widgets.checkBox(ui, row.left(Icon.SIZE), item.shadows(), Theme.ACCENT);
        Area label = row.rest();
        ui.canvas().text("Remove its shadow too", label.inset(GAP, 0), Theme.BODY);
        if (onBox || ui.clicked(label, label)) {
            session.editSelected(own -> own.withShadows(!own.shadows()));
        }
    }

    private void drawBox(Ui ui, Space rows, Rect rect) {
        List<Area> places = captioned(ui, rows, "X", "Y", "Width", "Height");
        VideoFormat format = session.index().format();
        int[] numbers = {rect.x(), rect.y(), rect.width(), rect.height()};
        for (int k = 0; k < numbers.length; k++) {
            int least = k / 2;
            int most = (k % 2 == 0 ? format.width() : format.height()) - 1 + least;
            OptionalInt typed = box.get(k).edit(ui, places.get(k), numbers[k], least, most);
            if (typed.isPresent()) {
                numbers[k] = typed.getAsInt();
                session.moveBox(new Rect(numbers[0], numbers[1], numbers[2], numbers[3]));
            }
        }
    }

    private void drawFrames(Ui ui, Space rows, FrameSpan frames) {
        List<Area> places = captioned(ui, rows, "First frame", "Last frame");
        int most = session.index().count() - 1;
        ui.tooltip(places.get(0), "I makes it the playhead's frame");
        ui.tooltip(places.get(1), "O makes it the playhead's frame");
        first.edit(ui, places.get(0), frames.first(), 0, most)
                .ifPresent(frame -> session.editFrames(old -> old.startingAt(frame)));
        last.edit(ui, places.get(1), frames.end() - 1, 0, most)
                .ifPresent(frame -> session.editFrames(old -> old.endingWith(frame)));
    }

    private void drawTracking(Ui ui, Space rows, Item item) {
        int start = session.index()
                .frameNear(KeyFrames.startOf(item, session.transport().seconds()));
        Space row = new Space(captioned(ui, rows, "Track from frame " + start).get(0));
        if (Button.of("Back").helped("Track backward (<)").clicked(ui, row.left(72))) {
            session.track(KeyFrames.Way.BACKWARD);
        }
        if (Button.of("Forward").helped("Track forward (>)").clicked(ui, row.right(80))) {
            session.track(KeyFrames.Way.FORWARD);
        }
        Button both = Button.of("Both ways").helped("Track both ways (T)");
        if (both.as(item.track().isEmpty() ? Button.Look.PRIMARY : Button.Look.RAISED)
                .clicked(ui, row.rest().inset(GAP, 0))) {
            session.track(KeyFrames.Way.BOTH);
        }
    }

    private void drawKeyFrames(Ui ui, Space row, Item item) {
        double seconds = session.transport().seconds();
        if (Button.of(Icon.BACK, "The key frame or doubtful stretch before (Page Up)")
                .clicked(ui, row)) {
            session.navigator().goToMark(-1);
        }
        if (Button.of(Icon.FORWARD, "The next key frame or doubtful stretch (Page Down)")
                .clicked(ui, row)) {
            session.navigator().goToMark(1);
        }
        row.left(GAP);
        if (KeyFrames.isKey(item, seconds)
                && Button.of("Delete")
                        .helped("Delete this key frame, and track its stretch again")
                        .clickedAtRight(ui, row)) {
            session.editSelected(own -> KeyFrames.withoutKey(own, seconds));
        }
        Optional<MaskTrack.Entry> entry = item.track().flatMap(track -> track.at(seconds));
        boolean doubtful = entry.filter(own -> own instanceof MaskTrack.Tracked frame && frame.doubtful())
                .isPresent();
        ui.canvas()
                .text(
                        entry.map(Inspector::stateOf).orElse("Not tracked here"),
                        row.rest(),
                        Theme.NOTE.in(doubtful ? Theme.CAUTION : Theme.MUTED));
    }

    private static String stateOf(MaskTrack.Entry entry) {
        if (entry instanceof MaskTrack.Tracked frame) {
            return frame.outline().isEmpty() ? "Lost here" : frame.doubtful() ? "Doubtful here" : "Tracked here";
        }
        return "Key frame";
    }
}
