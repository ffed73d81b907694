package org.reweave.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.task.Task;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.MaskTrack;
import org.reweave.testing.Videos;
import org.reweave.testing.Walker;

@Timeout(120)
class TrackingTest {
    @TempDir
    Path folder;

    private Desk desk;
    private Session session;

    @BeforeEach
    void openDesk() {
        desk = new Desk(folder, Optional.empty());
    }

    @AfterEach
    void close() {
        desk.close();
    }

    private void open(List<Frame> frames) {
        session = desk.open(Videos.write(folder.resolve("in.mkv"), frames));
    }

    private MaskTrack track() {
        desk.settle();
        return session.draft().items().get(0).track().orElseThrow();
    }

    private PackedMask holeAt(int frame) {
        return track().at(session.index().secondsOf(frame))
                .map(entry -> entry.outline().hole())
                .orElse(PackedMask.EMPTY);
    }

    private MaskTrack trackWalkerFrom(int frame, KeyFrames.Way way) {
        desk.mark(frame, Stroke.Kind.PAINT, Walker.place(frame));
        session.track(way);
        return track();
    }

    @ParameterizedTest
    @CsvSource({"BOTH, 0, 59", "FORWARD, 30, 59", "BACKWARD, 0, 30"})
    void shouldTrackFromAnyFrameInEitherDirection(KeyFrames.Way way, int first, int last) {
        open(Walker.frames());

        MaskTrack track = trackWalkerFrom(30, way);

        assertThat(track.tracked()).hasSize(last - first).noneMatch(MaskTrack.Tracked::doubtful);
        for (int t = first; t <= last; t++) {
            assertThat(Walker.cover(holeAt(t), t)).as("cover in frame %d", t).isEqualTo(1);
            assertThat(holeAt(t).count()).isLessThan(3 * Walker.place(t).area());
        }
    }

    @Test
    void shouldTrackOnlyBetweenTheNeighboursOfACorrectionAndUndoItInOneStep() {
        open(Walker.frames());
        trackWalkerFrom(10, KeyFrames.Way.BOTH);
        desk.mark(45, Stroke.Kind.PAINT, Walker.place(45).grow(1));
        MaskTrack before = track();

        desk.mark(25, Stroke.Kind.PAINT, Walker.place(25).grow(3));
        MaskTrack after = track();

        IntFunction<Double> at = session.index()::secondsOf;
        assertThat(after.keys())
                .extracting(MaskTrack.Key::seconds)
                .containsExactly(at.apply(10), at.apply(25), at.apply(45));
        for (int t = 0; t < Walker.FRAMES; t++) {
            boolean kept = after.at(at.apply(t)).orElseThrow()
                    == before.at(at.apply(t)).orElseThrow();
            if (t <= 10 || t >= 45 || Math.abs(t - 25) < 7) {
                assertThat(kept).as("frame %d is kept", t).isEqualTo(t <= 10 || t >= 45);
            }
        }
        session.document().undo();
        assertThat(track()).isSameAs(before);
        session.document().redo();
        assertThat(track()).isSameAs(after);
    }

    @Test
    void shouldNotGrowTheMaskWithEachCorrection() {
        open(Walker.frames());
        trackWalkerFrom(0, KeyFrames.Way.FORWARD);
        int before = holeAt(55).count();

        for (int t = 5; t <= 45; t += 10) {
            desk.mark(t, Stroke.Kind.PAINT, Walker.place(t).grow(-10));
            desk.settle();
        }

        assertThat(track().keys()).hasSize(6);
        assertThat(holeAt(55).count()).isLessThanOrEqualTo(before);
        assertThat(Walker.cover(holeAt(55), 55)).isEqualTo(1);
    }

    @Test
    void shouldMarkWhereTheObjectIsLostAndGoThere() {
        List<Frame> frames = new ArrayList<>(Walker.frames());
        Collections.fill(frames.subList(40, 60), Walker.ground());
        open(frames);

        MaskTrack track = trackWalkerFrom(5, KeyFrames.Way.FORWARD);
        session.navigator().goToMark(1);

        assertThat(session.transport().frame()).isEqualTo(40);
        assertThat(track.at(session.transport().seconds()).orElseThrow())
                .matches(entry -> ((MaskTrack.Tracked) entry).doubtful());
        assertThat(holeAt(50).isEmpty()).isTrue();
        assertThat(desk.said).anyMatch(line -> line.endsWith("of them doubtful"));
    }

    @Test
    void shouldKeepToTheItemsFramesAndGoOnIntoThoseThatItGains() {
        open(Walker.frames());
        desk.mark(20, Stroke.Kind.BOX, Walker.place(20).grow(5));
        session.editFrames(frames -> frames.startingAt(15).endingWith(29));
        session.track(KeyFrames.Way.BOTH);
        assertThat(track().entries()
                        .map(entry -> session.index().frameAt(entry.seconds()))
                        .sorted())
                .isEqualTo(IntStream.range(15, 30).boxed().toList());

        session.editFrames(frames -> frames.startingAt(5).endingWith(40));

        assertThat(List.of(Walker.cover(holeAt(5), 5), Walker.cover(holeAt(40), 40)))
                .containsOnly(1.0);
    }

    @Test
    void shouldStayStoppedAndExportNothingWhenCancelled() {
        open(Walker.frames());
        desk.mark(25, Stroke.Kind.PAINT, Walker.place(25));
        session.track(KeyFrames.Way.BOTH);
        session.export();
        desk.name(folder.resolve("out.mkv"));
        desk.editor.update();
        desk.editor.tasks().running(Task.Kind.TRACK).orElseThrow().cancel();

        assertThat(track().keys()).allMatch(key -> key.pending().isEmpty());
        assertThat(holeAt(59).isEmpty()).isTrue();
        assertThat(Walker.cover(holeAt(25), 25)).isEqualTo(1);
        assertThat(folder.resolve("out.mkv")).doesNotExist();
        assertThat(desk.said).anyMatch(line -> line.startsWith("nothing was exported"));
    }
}
