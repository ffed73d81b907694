package org.reweave.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.reweave.Listener;
import org.reweave.Report;
import org.reweave.fault.Dialect;

/** Shows a job's progress and warnings: a bar that redraws itself on a terminal, and plain lines elsewhere. */
final class Progress implements Listener, Dialect.CommandLineListener, AutoCloseable {
    private static final int BAR_CELLS = 24;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final Style style;
    private final LongSupplier clock;
    private long firstFrameNanos;
    private long shownNanos;
    private long drops;
    private boolean started;
    private boolean barShowing;

    enum Style {
        BAR(Duration.ofMillis(100)),
        LINES(Duration.ofSeconds(5)),
        NONE(Duration.ofNanos(Long.MAX_VALUE));

        private final Duration interval;

        Style(Duration interval) {
            this.interval = interval;
        }

        /** Java can tell only whether its input and output are a terminal, so the launcher tells it about this. */
        static Style forStandardError() {
            return Boolean.getBoolean("reweave.terminal") ? BAR : LINES;
        }
    }

    Progress(PrintWriter err, Style style) {
        this(err, style, System::nanoTime);
    }

    Progress(PrintWriter err, Style style, LongSupplier clock) {
        this.err = err;
        this.style = style;
        this.clock = clock;
    }

    @Override
    public synchronized void progress(long frames, OptionalLong expectedFrames) {
        count("", frames, expectedFrames);
    }

    @Override
    public synchronized void dropped(long frames) {
        drops = frames;
    }

    @Override
    public synchronized void searchProgress(long frames, OptionalLong expectedFrames) {
        count("searching: ", frames, expectedFrames);
    }

    private void count(String activity, long frames, OptionalLong expectedFrames) {
        // Each reading of a file has a rate of its own.
        started &= frames > 1;
        if (!isDue()) {
            return;
        }
        double rate = (frames - 1) * 1e9 / (shownNanos - firstFrameNanos);
        if (rate == 0) {
            return;
        }
        String text = String.format(Locale.ROOT, "%d frames, %.1f frames/s", frames, rate);
        if (expectedFrames.isPresent()) {
            long total = Math.max(frames, expectedFrames.getAsLong());
            long left = Math.round((total - frames) / rate);
            text = String.format(
                    Locale.ROOT,
                    "%s%d%%, %s, %d:%02d left",
                    bar(frames, total),
                    100 * frames / total,
                    text,
                    left / 60,
                    left % 60);
        }
        show(activity + text + ofDrops(drops));
    }

    private static String ofDrops(long frames) {
        return frames > 0 ? ", " + frames + " dropped" : "";
    }

    @Override
    public synchronized void pictureProgress(double share) {
        if (isDue()) {
            long percent = (long) (100 * share);
            show(bar(percent, 100) + percent + "%");
        }
    }

    /** The first call starts the clock, so that a short job shows nothing. */
    private boolean isDue() {
        long now = clock.getAsLong();
        if (!started) {
            started = true;
            firstFrameNanos = now;
            shownNanos = now;
        }
        boolean due = now - shownNanos >= style.interval.toNanos();
        shownNanos = due ? now : shownNanos;
        return due;
    }

    private void show(String text) {
        barShowing = style == Style.BAR;
        err.print(barShowing ? ERASE_LINE + text : text + System.lineSeparator());
        err.flush();
    }

    private String bar(long frames, long total) {
        int full = (int) (BAR_CELLS * frames / total);
        return style == Style.BAR ? "[" + "#".repeat(full) + "-".repeat(BAR_CELLS - full) + "] " : "";
    }

    @Override
    public synchronized void warning(String message) {
        eraseBar();
        err.println("reweave: warning: " + message);
    }

    @Override
    public synchronized void notice(String message) {
        eraseBar();
        err.println("reweave: " + message);
    }

    /** Prints lines, unless it was asked to be quiet. */
    synchronized void say(List<String> lines) {
        if (style != Style.NONE) {
            lines.forEach(this::notice);
        }
    }

    synchronized void done(Report report) {
        eraseBar();
        if (style != Style.NONE) {
            err.printf(
                    Locale.ROOT,
                    "%d %s in %.1f s (%.1f frames/s) on %s%s%n",
                    report.frames(),
                    report.frames() == 1 ? "frame" : "frames",
                    report.elapsed().toMillis() / 1000.0,
                    report.framesPerSecond(),
                    report.device(),
                    ofDrops(report.drops()));
        }
    }

    private void eraseBar() {
        if (barShowing) {
            err.print(ERASE_LINE);
            err.flush();
            barShowing = false;
        }
    }

    @Override
    public synchronized void close() {
        eraseBar();
    }
}
