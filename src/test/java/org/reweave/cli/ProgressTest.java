package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(Progress.Style style) {
        StringWriter err = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (Progress progress = new Progress(new PrintWriter(err), style, clock::get)) {
            progress.progress(1, OptionalLong.of(1001));
            clock.set(Duration.ofSeconds(10).toNanos());
            progress.progress(101, OptionalLong.of(1001));
        }
        return err.toString();
    }

    @Test
    void shouldPrintPlainLinesOffATerminal() {
        assertThat(shown(Progress.Style.LINES)).isEqualToIgnoringNewLines("10%, 101 frames, 10.0 frames/s, 1:30 left");
    }

    @Test
    void shouldShowDropsAsTheyHappen() {
        StringWriter err = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (Progress progress = new Progress(new PrintWriter(err), Progress.Style.LINES, clock::get)) {
            progress.progress(1, OptionalLong.empty());
            clock.set(Duration.ofSeconds(10).toNanos());
            progress.dropped(108);
            progress.progress(154, OptionalLong.empty());
        }
        assertThat(err.toString()).isEqualToIgnoringNewLines("154 frames, 15.3 frames/s, 108 dropped");
    }

    @Test
    void shouldRedrawOneLineOnATerminal() {
        assertThat(shown(Progress.Style.BAR))
                .startsWith("\r")
                .contains("[##---", "1:30 left")
                .doesNotContain("\n");
    }
}
