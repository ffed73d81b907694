package org.reweave.edit.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.input.VideoIndex;
import org.reweave.testing.SystemFfmpeg;

class TransportTest implements Transport.Sound {
    private final List<String> heard = new ArrayList<>();
    private long nanos;
    private Transport transport;

    @Override
    public void playFrom(double seconds) {
        heard.add("from " + seconds);
    }

    @Override
    public void pause() {
        heard.add("pause");
    }

    @Override
    public void close() {}

    /** Frames at 0, 0.1, 0.2, 0.7, 0.8 and 0.9 seconds. */
    @BeforeEach
    void open(@TempDir Path folder) {
        Path file = SystemFfmpeg.make(
                folder.resolve("in.mkv"), SystemFfmpeg.CARD, "-vf select=not(between(n\\,3\\,6)) -fps_mode vfr");
        transport =
                new Transport(VideoIndex.of(file, ReadOptions.plain(warning -> {}), share -> {}), this, () -> nanos);
    }

    private int after(int millis, int lastReady) {
        nanos += millis * 1_000_000L;
        transport.update((frame, seconds) -> frame <= lastReady);
        return transport.frame();
    }

    @Test
    void shouldShowEachFrameAtItsOwnTimeAndStopAtTheEnd() {
        assertThat(after(500, 9)).isZero();
        transport.togglePlaying();

        assertThat(List.of(after(0, 9), after(250, 9), after(400, 9), after(60, 9), after(900, 9)))
                .containsExactly(0, 2, 2, 3, 5);
        assertThat(transport.isPlaying()).isFalse();
        assertThat(heard).containsExactly("from 0.0", "pause");
    }

    @Test
    void shouldHoldPictureAndSoundUntilTheResultIsThere() {
        transport.togglePlaying();

        assertThat(List.of(after(0, 1), after(800, 1), after(5000, 1), after(0, 9), after(510, 9)))
                .containsExactly(0, 2, 2, 2, 3);
        assertThat(heard).containsExactly("from 0.0", "pause", "from 0.2");
    }
}
