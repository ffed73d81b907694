package org.reweave.edit.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;

class SpliceTest {
    private static final IntFunction<Rect> WALKING = t -> new Rect(10 * t, 0, 40, 40);
    private static final Rect ASPHALT = new Rect(0, 200, 40, 40);

    private static Outline outline(Rect place) {
        return Outline.drawn(PackedMask.of(place));
    }

    private static List<MaskTrack.Tracked> frames(IntStream times, IntFunction<Rect> place) {
        return times.mapToObj(t -> new MaskTrack.Tracked(t, outline(place.apply(t)), false))
                .toList();
    }

    private static MaskTrack track(IntFunction<Rect> place, int... keys) {
        return new MaskTrack(
                IntStream.of(keys)
                        .mapToObj(t -> new MaskTrack.Key(
                                t, outline(WALKING.apply(t)), TrackedMask.Mark.OUTLINE, Optional.empty()))
                        .toList(),
                frames(IntStream.range(1, 10), place));
    }

    private static List<MaskTrack.Tracked> backward(IntFunction<Rect> place) {
        return frames(IntStream.iterate(9, t -> t >= 0, t -> t - 1), place);
    }

    @ParameterizedTest
    @CsvSource({"2, -1", "8, -1", "8, 2", "9, 6"})
    void shouldTakeEachPartFromTheTrackingThatWasRightThere(int oldSlipsAt, int freshSlipsAt) {
        MaskTrack old = track(t -> t >= oldSlipsAt ? ASPHALT : WALKING.apply(t), 0, 10);

        MaskTrack joined =
                new Splice(old, 10, 0, backward(t -> t <= freshSlipsAt ? ASPHALT : WALKING.apply(t))).towardsKey();

        assertThat(joined.tracked()).isEqualTo(frames(IntStream.range(1, 10), WALKING));
        assertThat(joined.keys()).isEqualTo(old.keys());
    }

    @Test
    void shouldKeepBothInDoubtIfTheyFollowDifferentThings() {
        MaskTrack joined = new Splice(track(WALKING, 0, 10), 10, 0, backward(t -> ASPHALT)).towardsKey();

        assertThat(joined.tracked())
                .hasSize(9)
                .allMatch(frame -> frame.doubtful() && frame.outline().hole().count() == 3200);
    }

    @Test
    void shouldDropTheOldFramesAfterTheObjectHasLeft() {
        List<MaskTrack.Tracked> fresh = frames(IntStream.range(1, 7), t -> t < 4 ? WALKING.apply(t) : Rect.EMPTY);

        assertThat(new Splice(track(t -> ASPHALT, 0), 0, 9, fresh).toTheEnd().tracked())
                .isEqualTo(fresh.subList(0, 4));
    }
}
