package org.reweave.edit.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.edit.Prompt;
import org.reweave.edit.Prompts;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Icon;
import org.reweave.view.widget.ScrollList;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.TextField;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.widget.Widgets;
import org.reweave.view.window.Area;
import org.reweave.view.window.InputEvent;

/**
 * Chooses a file by its list or by typing its path. It is drawn in the window, since LWJGL's tinyfd would paste names
 * into a shell line on Linux, and would need a helper program there.
 */
final class FileDialog {
    private static final Duration DOUBLE_CLICK = Duration.ofMillis(450);

    private final Prompt.FileRequest request;
    private final Prompts prompts;
    private final FileBrowser browser;
    private final TextField name = new TextField();
    private final ScrollList list = new ScrollList(28);

    /** What the field is to show next. */
    private Optional<String> proposed;

    private OptionalInt selected = OptionalInt.empty();
    private long clickedNanos;

    FileDialog(Prompt.FileRequest request, Prompts prompts) {
        this.request = request;
        this.prompts = prompts;
        boolean writes = request.access() == Prompt.Access.WRITE;
        Path suggestion = request.suggestion().toAbsolutePath();
        browser = new FileBrowser(writes ? suggestion.resolveSibling("") : suggestion, request.listed());
        proposed = Optional.of(writes ? String.valueOf(suggestion.getFileName()) : "");
    }

    void draw(Ui ui) {
        Space inside = Dialogs.frame(ui, request.title(), 760, 520);
        Space footer = new Space(inside.bottom(32));
        boolean confirmed = Button.of(request.access() == Prompt.Access.WRITE ? "Save" : "Open")
                .as(Button.Look.PRIMARY)
                .clicked(ui, footer.right(84));
        footer.right(8);
        boolean cancelled = Button.of("Cancel").clicked(ui, footer.right(84));
        footer.right(16);
        ui.canvas().text(browser.problem(), inside.bottom(26), Theme.NOTE.in(Theme.BAD));
        drawPlaces(ui, new Space(inside.left(150)));
        inside.left(12);
        drawFolder(ui, inside);
        ui.canvas().text("Name", footer.left(50), Theme.NOTE);
        proposed.ifPresent(
                text -> name.focus(ui, text, text.lastIndexOf('.') > 0 ? text.lastIndexOf('.') : text.length()));
        proposed = Optional.empty();
        name.refocus(ui);
        TextField.Outcome outcome = name.draw(ui, footer.rest(), name.text());
        if (cancelled || outcome == TextField.Outcome.DROPPED) {
            prompts.cancel();
        } else if (confirmed || outcome == TextField.Outcome.ENTERED) {
            confirm(name.text());
        }
    }

    private void drawPlaces(Ui ui, Space column) {
        for (FileBrowser.Place place : browser.places()) {
            Area row = column.top(30);
            if (drawRow(ui, row, Icon.FOLDER, place.name(), place.folder().equals(browser.folder()))) {
                enter(place.folder());
            }
        }
    }

    private void drawFolder(Ui ui, Space space) {
        Space header = new Space(space.top(Theme.CONTROL_HEIGHT));
        Optional<Path> parent = Optional.ofNullable(browser.folder().getParent());
        if (Button.of(Icon.UP, "The folder above").enabledIf(parent.isPresent()).clicked(ui, header)) {
            parent.ifPresent(this::enter);
        }
        ui.canvas().text(browser.folder().toString(), header.rest().inset(8, 0), Theme.BODY.in(Theme.MUTED));
        space.top(6);
        ui.canvas().fill(space.rest(), Theme.CORNER, Theme.WELL);
        List<FileBrowser.Entry> entries = browser.entries();
        int step = ui.struck(InputEvent.Key.DOWN).isPresent()
                ? 1
                : ui.struck(InputEvent.Key.UP).isPresent() ? -1 : 0;
        if (step != 0 && !entries.isEmpty()) {
            select(Math.max(0, Math.min(entries.size() - 1, selected.orElse(-1) + step)));
        }
        if (entries.isEmpty()) {
            ui.canvas().text("Nothing of this kind is here", space.rest(), Theme.NOTE.centred());
        }
        list.draw(ui, space.rest().inset(4, 4), entries.size(), selected, (k, row) -> {
            FileBrowser.Entry entry = entries.get(k);
            boolean again = selected.equals(OptionalInt.of(k));
            if (drawRow(ui, row, entry.isFolder() ? Icon.FOLDER : Icon.FILE, entry.name(), again)) {
                click(k, again && System.nanoTime() - clickedNanos < DOUBLE_CLICK.toNanos());
            }
        });
    }

    private static boolean drawRow(Ui ui, Area area, Icon icon, String text, boolean selected) {
        Widgets.rowBackground(ui, area, selected);
        Space row = new Space(area);
        icon.draw(ui.canvas(), row.left(34), Theme.MUTED);
        ui.canvas().text(text, row.rest(), Theme.BODY);
        return ui.clicked(area, area);
    }

    private void click(int index, boolean twice) {
        clickedNanos = System.nanoTime();
        FileBrowser.Entry entry = browser.entries().get(index);
        if (twice && entry.isFolder()) {
            enter(browser.folder().resolve(entry.name()));
        } else if (twice) {
            confirm(entry.name());
        } else if (entry.isFolder() && request.access() == Prompt.Access.WRITE) {
            // The name that is to be saved stays.
            selected = OptionalInt.of(index);
        } else {
            select(index);
        }
    }

    private void select(int index) {
        selected = OptionalInt.of(index);
        proposed = Optional.of(browser.entries().get(index).name());
    }

    private void enter(Path folder) {
        browser.enter(folder);
        selected = OptionalInt.empty();
        proposed = request.access() == Prompt.Access.READ ? Optional.of("") : proposed;
    }

    private void confirm(String typed) {
        browser.resolve(typed, request.access()).ifPresent(path -> {
            if (Files.isDirectory(path)) {
                enter(path);
                proposed = proposed.or(
                        () -> Optional.of(String.valueOf(request.suggestion().getFileName())));
            } else {
                prompts.answer(() -> request.chosen().accept(path));
            }
        });
    }
}
