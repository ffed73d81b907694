package org.reweave.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Task;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.project.Item;
import org.reweave.project.ProjectReader;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;
import org.reweave.testing.Walker;

@Timeout(120)
class NoLostWorkTest {
    private static final Rect BOX = new Rect(10, 10, 20, 20);

    @TempDir
    Path folder;

    private Path input;
    private Desk desk;
    private Session session;

    @BeforeEach
    void markABox() {
        input = Videos.write(folder.resolve("in.mkv"), Walker.frames());
        desk = new Desk(folder, Optional.empty());
        session = desk.open(input);
        desk.mark(3, Stroke.Kind.BOX, BOX);
    }

    @AfterEach
    void close() {
        desk.close();
    }

    private void restart() {
        desk.close();
        desk = new Desk(folder, Optional.empty());
    }

    private void saveAs(Path file) {
        desk.session().saveAs();
        desk.name(file);
        desk.settle();
    }

    private void assertBoxIsThere(boolean unsaved) {
        assertThat(desk.session().draft().items())
                .extracting(item -> ((Item.Box) item.content()).rect())
                .containsExactly(BOX);
        assertThat(desk.session().document().isUnsaved()).isEqualTo(unsaved);
    }

    @Test
    void shouldOfferUnsavedWorkUntilItIsSaved() {
        restart();
        desk.open(input);
        desk.editor.prompts().cancel();
        restart();
        desk.open(input);
        desk.choose("Restore");
        desk.settle();
        assertBoxIsThere(true);

        saveAs(folder.resolve("job.json"));
        restart();

        assertThat(desk.editor.leftovers()).isEmpty();
        assertThat(folder.resolve("state/recovery")).isEmptyDirectory();
        desk.open(folder.resolve("job.json"));
        assertBoxIsThere(false);
    }

    @Test
    void shouldTakeUpTrackingThatWasCutOffAndSaveToTheSameProject() {
        saveAs(folder.resolve("job.json"));
        desk.mark(20, Stroke.Kind.PAINT, Walker.place(20));
        session.track(KeyFrames.Way.BOTH);
        restart();

        desk.editor.open(Opening.of(desk.editor.leftovers().get(0)));
        desk.settle();
        desk.session().save();
        desk.settle();

        assertThat(new ProjectReader(folder.resolve("job.json"))
                        .read()
                        .items()
                        .get(1)
                        .track()
                        .orElseThrow()
                        .tracked())
                .hasSize(Walker.FRAMES - 1);
    }

    @Test
    void shouldNotOfferTheWorkOfAnEditorThatIsStillOpen() {
        Path recovery = folder.resolve("state/recovery");
        desk.until(
                "a copy",
                () -> Files.isDirectory(recovery)
                        && Stream.of(recovery.toFile().listFiles())
                                .anyMatch(own -> Files.exists(own.toPath().resolve("unsaved.json"))));

        try (Desk second = new Desk(folder, Optional.empty())) {
            assertThat(second.editor.leftovers()).isEmpty();
        }
    }

    @Test
    void shouldNotOfferWorkThatWouldReplaceAnotherProject() {
        Outcome.reweave("find --box 1,1,5,5", input, "-o", folder.resolve("other.json"))
                .succeeded();
        restart();

        desk.open(folder.resolve("other.json"));

        assertThat(desk.editor.prompts().current()).isEmpty();
        assertThat(desk.editor.leftovers()).hasSize(1);
    }

    @Test
    void shouldOpenTheProjectAsItIsSavedOnTheWayThere() {
        saveAs(folder.resolve("job.json"));
        desk.mark(3, Stroke.Kind.BOX, BOX.shift(50, 50));

        desk.open(folder.resolve("job.json"));
        desk.choose("Save");
        desk.settle();

        assertThat(desk.session()).isNotSameAs(session);
        assertThat(desk.session().draft().items()).hasSize(2);
    }

    @Test
    void shouldNoticeAnInputThatWasReplaced() {
        Videos.write(input, Walker.frames().subList(0, 9));

        desk.until("the change is noticed", session::isInputMissing);

        assertThat(session.canExport()).isFalse();
    }

    @Test
    void shouldKeepTheSizeOfABoxThatIsMovedToTheEdge() {
        session.moveBox(BOX.shift(305, 0));
        session.moveBox(
                ((Item.Box) session.draft().items().get(0).content()).rect().shift(-290, 0));

        assertBoxIsThere(true);
    }

    @Test
    void shouldAskBeforeQuittingAndForgetOnlyWhatIsGivenUp() {
        desk.editor.quit();
        desk.choose("Save");
        desk.editor.prompts().cancel();
        assertThat(desk.editor.isFinished()).isFalse();

        desk.editor.quit();
        desk.choose("Don't save");
        assertThat(desk.editor.isFinished()).isTrue();
        restart();
        assertThat(desk.editor.leftovers()).isEmpty();
    }

    @Test
    void shouldStayOpenWhenAnotherFileCannotBeOpened() throws IOException {
        desk.open(Files.writeString(folder.resolve("notes.mp4"), "no video"));
        desk.open(Files.writeString(folder.resolve("other.json"), "{}"));

        assertThat(desk.editor.messages().current())
                .extracting(Messages.Message::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("cannot read", "notes.mp4"),
                        text -> assertThat(text).contains("is not a reweave project"));
        assertBoxIsThere(true);
    }

    @Test
    void shouldSayThatTheDiskIsFullAndNotQuit() throws IOException {
        Needs.file(Path.of("/dev/full"));
        session.exportAs();
        desk.name(Files.createSymbolicLink(folder.resolve("full.mkv"), Path.of("/dev/full")));
        desk.settle();
        desk.editor.quit();
        desk.choose("Save");
        desk.name(Files.createSymbolicLink(folder.resolve("full.json"), Path.of("/dev/full")));
        desk.settle();

        assertThat(desk.said).filteredOn(line -> line.contains("no space left")).hasSize(2);
        assertThat(desk.editor.isFinished()).isFalse();
        assertBoxIsThere(true);
    }

    @Test
    void shouldGoOnWithAnInputThatWasMovedButWithNoOther() throws IOException {
        Path moved = Files.move(input, folder.resolve("moved.mkv"));
        desk.until("the loss is noticed", session::isInputMissing);

        desk.editor.locateInput();
        desk.name(Videos.write(folder.resolve("other.mkv"), Walker.frames().subList(0, 9)));
        desk.settle();
        assertThat(desk.said).anyMatch(line -> line.contains("is for another video"));
        desk.editor.locateInput();
        desk.name(moved);
        desk.settle();

        assertBoxIsThere(true);
        assertThat(desk.session().document().canUndo()).isTrue();
        desk.result(3, Fidelity.EXACT);
    }

    @Test
    void shouldAskForTheMovedInputOfAProject() throws IOException {
        saveAs(folder.resolve("job.json"));
        restart();
        Path moved = Files.move(input, folder.resolve("moved.mkv"));

        desk.editor.open(Opening.of(folder.resolve("job.json")));
        desk.settle();
        desk.choose("Locate…");
        desk.name(moved);
        desk.settle();

        assertBoxIsThere(true);
    }

    @Test
    void shouldHarmNoFileByACancelledExportOrOneOntoTheInput() throws IOException {
        Path out = Files.writeString(folder.resolve("out.mkv"), "an earlier result");
        byte[] original = Files.readAllBytes(input);
        session.exportAs();
        desk.name(input);
        assertThat(desk.said).anyMatch(line -> line.contains("is an input"));
        desk.mark(0, Stroke.Kind.BOX, new Rect(60, 20, 200, 140));

        session.export();
        desk.name(out);
        desk.choose("Replace");
        desk.editor.update();
        Task export = desk.editor.tasks().running(Task.Kind.EXPORT).orElseThrow();
        while (export.share() == 0) {
            Thread.onSpinWait();
        }
        export.cancel();
        desk.settle();

        assertThat(out).hasContent("an earlier result");
        assertThat(input).hasBinaryContent(original);
        assertThat(folder.toFile().list((parent, name) -> !name.equals("state")))
                .containsExactlyInAnyOrder("in.mkv", "out.mkv");
    }
}
