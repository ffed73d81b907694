package org.reweave.view;

import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Notices;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Frame;
import org.reweave.mask.MaskView;
import org.reweave.view.picture.PictureView;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.InputEvent;

/** What the monitor's window holds, and what its keys do. It is owned by the window's thread. */
final class MonitorControls {
    private static final String KEYS =
            "Space pauses  ·  M saves the mask  ·  S a snapshot  ·  H hides this  ·  Esc stops";

    private final MaskDrawing drawing;
    private final Optional<Playback> playback;
    private final Saver saver;
    private final Notices notices;
    private boolean barShown = true;
    private boolean stopped;
    private String message = "";

    MonitorControls(MaskDrawing drawing, Optional<Playback> playback, Saver saver, Notices notices) {
        this.drawing = drawing;
        this.playback = playback;
        this.saver = saver;
        this.notices = notices;
    }

    boolean isStopped() {
        return stopped;
    }

    void draw(Ui ui, PictureView view, Optional<DisplayFrame> shown, String figures) {
        view.draw(ui, ui.canvas().bounds(), 0, () -> {}).ifPresent(drawing::mark);
        if (barShown) {
            drawBar(ui, view, figures);
        }
        takeMaskKeys(ui);
        shown.ifPresent(frame -> takeSavingKeys(ui, frame));
        if (ui.typed(" ")) {
            playback.ifPresent(Playback::togglePause);
        } else if (ui.struck(InputEvent.Key.RIGHT).isPresent()) {
            playback.ifPresent(Playback::step);
        }
        barShown ^= ui.typed("h");
        stopped |= ui.struck(InputEvent.Key.ESCAPE).isPresent()
                || ui.take(InputEvent.Closing.class, any -> true).isPresent();
    }

    private void drawBar(Ui ui, PictureView view, String figures) {
        String status = figures + (playback.filter(Playback::isPaused).isPresent() ? "   paused" : "");
        Area bar = new Area(8, 8, 516, 86);
        ui.canvas().fill(bar, 10, Theme.PANEL.faded(0.88f));
        Space rows = new Space(bar.inset(8, 6));
        Space row = new Space(rows.top(34));
        // Logos lie in corners, so all but the buttons can be painted through.
        ui.layer(row.rest(), () -> {
            view.tools().drawChoice(ui, row);
            row.left(6);
            view.drawModeChoice(ui, row);
            row.left(6);
            drawMaskButtons(ui, new Space(row.rest().inset(0, 2)));
        });
        rows.top(4);
        ui.canvas().text(status, rows.top(18).inset(4, 0), Theme.NOTE.in(Theme.INK));
        ui.canvas().text(message.isEmpty() ? KEYS : message, rows.top(18).inset(4, 0), Theme.NOTE);
    }

    private void drawMaskButtons(Ui ui, Space row) {
        Button follow = Button.of("Follow")
                .as(drawing.isFollowing() ? Button.Look.PRIMARY : Button.Look.RAISED)
                .helped("Make the mask follow its object (T)");
        if (follow.clicked(ui, row)) {
            drawing.toggleFollowing();
        }
        if (Button.of(Icon.UNDO, "Undo (Z)").clicked(ui, row)) {
            drawing.undo();
        }
        if (Button.of(Icon.DELETE, "Clear the mask (C)").clicked(ui, row)) {
            drawing.clear();
        }
    }

    private void takeMaskKeys(Ui ui) {
        if (ui.typed("t")) {
            drawing.toggleFollowing();
        } else if (ui.typed("z") || ui.command('z')) {
            drawing.undo();
        } else if (ui.typed("c")) {
            drawing.clear();
        }
    }

    private void takeSavingKeys(Ui ui, DisplayFrame frame) {
        if (ui.typed("m")) {
            save(MaskView.pictureOf(frame.hole(), frame.result().format()), "mask");
        } else if (ui.typed("s")) {
            save(frame.result(), "snapshot");
        }
    }

    private void save(Frame picture, String kind) {
        try {
            message = "saved " + saver.save(picture, kind);
        } catch (BadInputException | RunFailedException e) {
            message = String.valueOf(e.getMessage());
        }
        notices.tell(message);
    }
}
