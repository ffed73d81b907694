package org.reweave.edit.ui;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.reweave.edit.Editor;
import org.reweave.edit.Opening;
import org.reweave.edit.Settings;
import org.reweave.edit.task.Messages;
import org.reweave.fault.Setting;
import org.reweave.image.Rect;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.Area;
import org.reweave.view.window.InputEvent;
import org.reweave.view.window.Window;

/** Shows an editor in a window until the user quits. */
public final class EditorWindow {
    /** In points. */
    private static final Rect USUAL_SIZE = Rect.ofSize(1280, 800);

    private static final Rect LEAST_SIZE = Rect.ofSize(960, 560);

    /** Between looks at the clock while playing, and at all else that changes with no event. */
    private static final double PLAYING_SECONDS = 0.004;

    private static final double RESTING_SECONDS = 0.1;

    /** Progress is painted no more often than this, since drawing in software takes the time from the work. */
    private static final Duration BETWEEN_PAINTINGS = Duration.ofMillis(200);

    private static final Window.Purpose PURPOSE =
            new Window.Purpose("the editor", Setting.REMOVE + " with " + Setting.PROJECT + " needs none");

    private final Window window;
    private final Ui ui;
    private final Editor editor;
    private final StartPage startPage;
    private final Dialogs dialogs;
    private final AtomicBoolean stale = new AtomicBoolean(true);
    private Optional<Workspace> workspace = Optional.empty();
    private List<?> painted = List.of();
    private long paintedNanos;

    /** A clip that comes with the program. The function puts it into a folder. */
    public record Demo(String name, UnaryOperator<Path> unpack) {}

    private EditorWindow(Window window, Settings settings, List<Demo> demos, Consumer<Messages.Message> listener) {
        this.window = window;
        ui = new Ui(window);
        editor = new Editor(settings, listener, () -> {
            stale.set(true);
            window.wake();
        });
        startPage = new StartPage(editor, demos);
        dialogs = new Dialogs(editor.prompts());
    }

    /**
     * Must be called on the process's first thread.
     *
     * @param listener hears each message that the window shows
     * @throws InterruptedException once what is unsaved has been kept
     */
    public static void run(
            Settings settings, Optional<Opening> first, List<Demo> demos, Consumer<Messages.Message> listener)
            throws InterruptedException {
        try (Window window = Window.open("reweave", USUAL_SIZE::intersect, PURPOSE)) {
            window.setLeastSize(LEAST_SIZE.width(), LEAST_SIZE.height());
            EditorWindow own = new EditorWindow(window, settings, demos, listener);
            try (Editor editor = own.editor) {
                first.ifPresent(editor::open);
                while (!editor.isFinished()) {
                    own.serve();
                }
            }
        }
    }

    private void serve() throws InterruptedException {
        boolean playing =
                editor.session().filter(open -> open.transport().isPlaying()).isPresent();
        List<InputEvent> events = window.await(playing ? PLAYING_SECONDS : RESTING_SECONDS);
        if (Thread.interrupted()) {
            boolean unsaved =
                    editor.session().filter(open -> open.document().isUnsaved()).isPresent();
            throw new InterruptedException(
                    unsaved ? "stopped; the editor will offer the unsaved work again" : "stopped");
        }
        ui.handle(events, this::draw);
        editor.update();
        followSession();
        boolean fresh = workspace.filter(Workspace::loadPicture).isPresent();
        if (fresh || !events.isEmpty() || window.isDamaged() || isPaintingDue()) {
            stale.set(false);
            painted = state();
            paintedNanos = System.nanoTime();
            ui.paint(Theme.STAGE, this::draw);
            window.setTitle(editor.session()
                    .map(open -> (open.document().isUnsaved() ? "*" : "") + open.title() + " - reweave")
                    .orElse("reweave"));
        }
    }

    private boolean isPaintingDue() {
        boolean busy = stale.get()
                || ui.isAnimating()
                || !editor.tasks().running().isEmpty()
                || editor.session()
                        .filter(open -> open.renderer().progress().isPresent())
                        .isPresent();
        return !state().equals(painted) || (busy && System.nanoTime() - paintedNanos > BETWEEN_PAINTINGS.toNanos());
    }

    /** What is painted at once when it changes. */
    private List<?> state() {
        return List.of(
                editor.messages().current(),
                editor.prompts().current(),
                editor.session().map(open -> List.of(open.transport().isPlaying(), open.isInputMissing())));
    }

    private void followSession() {
        if (!workspace.map(Workspace::session).equals(editor.session())) {
            workspace.ifPresent(Workspace::close);
            workspace = editor.session().map(open -> new Workspace(editor, open, dialogs::showKeys));
        }
    }

    private void draw(Ui own) {
        Space space = new Space(own.canvas().bounds());
        if (own.take(InputEvent.Closing.class, any -> true).isPresent()) {
            editor.quit();
        }
        own.blockedIf(dialogs.isOpen(), () -> {
            Area status = space.bottom(StatusBar.HEIGHT);
            Area page = workspace
                    .map(open -> open.draw(own, space.rest()))
                    .orElseGet(() -> startPage.draw(own, space.rest()));
            StatusBar.draw(own, status, editor, workspace.map(Workspace::hint).orElse(""));
            Banners.draw(own, page, editor);
            takeCommands(own);
        });
        dialogs.draw(own);
    }

    private void takeCommands(Ui own) {
        if (own.command('o')) {
            editor.chooseFile();
        } else if (own.command('q') || own.command('w')) {
            editor.quit();
        } else if (own.typed("?")) {
            dialogs.showKeys();
        }
        own.take(InputEvent.Dropped.class, dropped -> !dropped.files().isEmpty())
                .ifPresent(dropped -> {
                    if (dropped.files().size() > 1) {
                        editor.messages().warn("the editor takes one file at a time, so only the first is opened");
                    }
                    try {
                        editor.open(Opening.of(Path.of(dropped.files().get(0))));
                    } catch (InvalidPathException e) {
                        editor.messages()
                                .warn("cannot open " + e.getInput() + ": this system's encoding lacks its letters");
                    }
                });
    }
}
