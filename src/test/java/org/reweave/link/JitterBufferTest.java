package org.reweave.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.PatternHash;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Share;
import org.reweave.testing.Ground;

/** With a clock of its own, in milliseconds. A frame has four samples, and a datagram two. */
class JitterBufferTest {
    private static final SessionId SESSION = new SessionId(5, 0);
    private static final StreamHeader HEADER = header(Ground.format(20, 20));

    private final LinkStatistics counts = new LinkStatistics();

    /** Each as its number and its samples. */
    private final List<String> emitted = new ArrayList<>();

    private JitterBuffer buffer = buffer(Optional.empty());

    static StreamHeader header(VideoFormat format) {
        return new StreamHeader(format, PatternKind.LATTICE, Share.of(0.01), PatternHash.seedCheck(7), false);
    }

    private JitterBuffer buffer(Optional<LinkKey> key) {
        return new JitterBuffer(
                new Credentials(7, key), counts, frame -> emitted.add(frame.number() + ":" + frame.samples()));
    }

    private boolean accept(SessionId session, StreamHeader header, int frame, int first, long millis) {
        return buffer.accept(
                new Datagram(session, frame, first, header, 0, 1, new byte[2 * header.channels()]),
                TimeUnit.MILLISECONDS.toNanos(millis));
    }

    private boolean accept(int frame, int first, long millis) {
        return accept(SESSION, HEADER, frame, first, millis);
    }

    private void acceptWhole(int frame, long millis) {
        assertThat(accept(frame, 2, millis)).isTrue();
        assertThat(accept(frame, 0, millis)).isTrue();
    }

    private boolean release(long millis) {
        return buffer.release(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    private List<String> emittedAt(long millis) {
        assertThat(release(millis)).isTrue();
        return emitted;
    }

    @Test
    void shouldEmitCompleteFramesAtOnceAndInOrder() {
        acceptWhole(1, 10);
        assertThat(emittedAt(10)).isEmpty();
        acceptWhole(0, 20);
        assertThat(emittedAt(20)).containsExactly("0:4", "1:4");
    }

    @Test
    void shouldWait150MillisecondsForWhatIsMissingAndCountTheLoss() {
        accept(0, 0, 10);
        acceptWhole(3, 40);

        assertThat(emittedAt(189)).isEmpty();
        assertThat(emittedAt(190)).containsExactly("0:2", "1:0", "2:0", "3:4");
        assertThat(counts.report())
                .containsEntry("datagrams", 3L)
                .containsEntry("samples", 6L)
                .containsEntry("lost_samples", 10L)
                .containsEntry("lost_frames", 2L)
                .containsEntry("loss", 10 / 16.0);
    }

    @Test
    void shouldGiveUpOnTheLastFrameAfterASecond() {
        accept(0, 0, 10);

        assertThat(emittedAt(1009)).isEmpty();
        assertThat(emittedAt(1010)).containsExactly("0:2");
    }

    @Test
    void shouldRejectRepeatedOverlappingAndLateDatagrams() {
        accept(0, 0, 0);
        assertThat(accept(0, 0, 0)).isFalse();
        assertThat(accept(0, 1, 0)).isFalse();
        accept(0, 2, 0);
        release(0);

        assertThat(accept(0, 0, 0)).isFalse();
        assertThat(counts.report()).containsEntry("late_or_repeated_datagrams", 3L);
    }

    /** In the 1.15 s since the last frame, 240 × (1 + 2) could have been lost. */
    @ParameterizedTest
    @CsvSource({"721, 722", "722, 2"})
    void shouldTakeOnlyAPlausibleJumpForLostFrames(int number, int frames) {
        acceptWhole(0, 5000);
        release(5000);
        acceptWhole(number, 6000);

        assertThat(emittedAt(6150)).hasSize(frames);
    }

    @Test
    void shouldEndAtOnceIfNothingIsMissing() {
        acceptWhole(0, 0);
        accept(1, Datagram.END, 0);

        assertThat(release(0)).isFalse();
    }

    @Test
    void shouldWaitFromTheFirstEndMarkForMissingFrames() {
        accept(0, 0, 0);
        accept(2, Datagram.END, 10);
        accept(2, Datagram.END, 40);

        assertThat(emittedAt(159)).isEmpty();
        assertThat(release(160)).isFalse();
        assertThat(emitted).containsExactly("0:2", "1:0");
    }

    @ParameterizedTest
    @CsvSource({"6, 0, true, true", "5, 999, false, false", "4, 1000, false, true", "4, 9000, true, false"})
    void shouldFollowAnEarlierSessionOnlyAfterSilenceAndWithNoKey(long stamp, long wait, boolean key, boolean follows) {
        buffer = buffer(Optional.of(new LinkKey(new byte[16])).filter(any -> key));
        accept(7, 0, 100);

        assertThat(accept(new SessionId(stamp, 1), HEADER, 0, 0, 100 + wait)).isEqualTo(follows);

        assertThat(emitted).hasSize(follows ? 1 : 0);
        assertThat(counts.report()).containsEntry(follows ? "restarts" : "ignored_datagrams", 1L);
        assertThat(accept(8, 0, 20_000)).as("the first session").isEqualTo(!follows);
    }

    @Test
    void shouldIgnoreAChangedHeaderAnotherColourModelAndAnotherSessionsEnd() {
        SessionId later = new SessionId(6, 0);
        StreamHeader grey = header(HEADER.format().withSamples(PixelLayout.GREY, ColourTags.FULL));
        accept(0, 0, 0);

        assertThat(accept(SESSION, header(Ground.format(40, 20)), 0, 2, 0)).isFalse();
        assertThat(accept(later, grey, 0, 0, 0)).isFalse();
        assertThat(accept(later, HEADER, 0, Datagram.END, 0)).isFalse();
    }
}
