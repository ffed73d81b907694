package org.reweave.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.preview.Fidelity;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.project.ProjectReader;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;
import org.reweave.testing.Walker;
import org.reweave.testing.Word;

@Timeout(180)
class ReviewTest {
    private static final Rect BOX = new Rect(60, 30, 30, 24);

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void openDesk() {
        desk = new Desk(folder, Optional.of(folder.resolve("out.mkv")));
    }

    @AfterEach
    void close() {
        desk.close();
    }

    /** With grain, whose synthesis depends on each frame's number. */
    private Path grainyPan(int frames) {
        Random random = new Random(2);
        Ground ground = new Ground(4);
        return Videos.write(
                folder.resolve("in.mkv"),
                IntStream.range(0, frames)
                        .mapToObj(t -> Ground.draw(
                                Ground.format(160, 96),
                                (x, y) -> ground.at(x / 2 + 0.4 * t, y / 2) + 4 * random.nextGaussian()))
                        .toList());
    }

    private List<Frame> exported() {
        desk.session().export();
        desk.settle();
        return Videos.read(folder.resolve("out.mkv"));
    }

    @Test
    void shouldShowAQuickThenACloseAndThenTheExportsOwnResult() {
        desk.open(grainyPan(140));
        desk.mark(121, Stroke.Kind.BOX, BOX);

        List<Frame> shown = Stream.of(Fidelity.QUICK, Fidelity.EXACT)
                .map(each -> desk.result(121, each))
                .toList();

        Frame exported = exported().get(121);
        Videos.assertSame(List.of(shown.get(1)), List.of(exported));
        Videos.assertSameOutside(BOX, List.of(shown.get(0)), List.of(exported));
        assertThat(Videos.error(shown.get(0), exported, 0, BOX)).isGreaterThan(1);
    }

    @Test
    void shouldStartInTheGapBeforeAHoleAndStillBeExact() {
        Session session = desk.open(grainyPan(120));
        desk.mark(0, Stroke.Kind.BOX, BOX);
        session.editFrames(frames -> frames.endingWith(40));
        desk.mark(70, Stroke.Kind.BOX, BOX.shift(4, 4));
        session.editFrames(frames -> frames.startingAt(59));

        List<Frame> shown = List.of(
                desk.result(59, Fidelity.EXACT), desk.result(90, Fidelity.EXACT), desk.result(50, Fidelity.EXACT));

        assertThat(session.renderer().cache().frames()[0]).isEqualTo(59);
        List<Frame> exported = exported();
        Videos.assertSame(shown, List.of(exported.get(59), exported.get(90), exported.get(50)));
    }

    @Test
    void shouldGiveACloseResultFarIntoAHoleAndTheExactOneOnRequest() {
        Session session = desk.open(SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                "-f lavfi -i testsrc2=size=96x64:rate=25:duration=44 -c:v libx264 -preset ultrafast"));
        desk.mark(1090, Stroke.Kind.BOX, new Rect(10, 40, 12, 12));

        desk.result(1090, Fidelity.CLOSE);
        assertThat(session.renderer().waitsToBeAsked()).isTrue();
        session.renderer().insist();

        Videos.assertSame(
                List.of(desk.result(1090, Fidelity.EXACT)), List.of(exported().get(1090)));
    }

    @Test
    void shouldExportWhatRemoveMakesOfTheSavedProject() {
        Session session = desk.open(Videos.write(folder.resolve("in.mkv"), Walker.frames()));
        desk.mark(20, Stroke.Kind.BOX, Walker.place(20).grow(4));
        session.track(KeyFrames.Way.BOTH);
        desk.settle();
        session.editSelected(item -> item.withShadows(true));
        desk.mark(40, Stroke.Kind.PAINT, Walker.place(40).grow(2));
        session.document().edit(draft -> draft.selectNone().withGrow(1));
        desk.mark(5, Stroke.Kind.PAINT, new Rect(280, 10, 20, 12));
        session.editFrames(frames -> frames.endingWith(30));

        // The correction is still to be tracked, and the export waits for that.
        List<Frame> exported = exported();
        session.save();
        desk.name(folder.resolve("job"));
        desk.settle();

        Outcome.reweave("remove --lossless --project", folder.resolve("job.json"), "-o", folder.resolve("server.mkv"))
                .succeeded();
        Videos.assertSame(Videos.read(folder.resolve("server.mkv")), exported);
        assertThat(Videos.error(exported.get(50), Walker.ground(), 0, Walker.place(50)))
                .isLessThan(3);
        assertThat(new ProjectReader(folder.resolve("job.json")).read().items())
                .isEqualTo(session.draft().items());
    }

    @Test
    void shouldListWhatItFindsOnceAndLeaveWhatIsSwitchedOff() {
        Word mark = new Word("NORD TV", 250, 24, 20);
        List<Frame> frames = Scenes.with(Scenes.PAN.subList(0, 50), (frame, t) -> mark.outlinedOn(frame));
        Session session = desk.open(Videos.write(folder.resolve("in.mkv"), frames));

        for (int time = 0; time < 2; time++) {
            session.find();
            desk.settle();
        }

        assertThat(session.draft().items())
                .singleElement()
                .matches(item -> item.overlay().isPresent() && item.enabled());
        assertThat(Videos.error(desk.result(9, Fidelity.EXACT), Scenes.PAN.get(9), 0, mark.box()))
                .isLessThan(6);
        session.document().edit(draft -> draft.change(0, item -> item.withEnabled(false)));
        Videos.assertSame(List.of(desk.result(9, Fidelity.EXACT)), List.of(frames.get(9)));
    }
}
