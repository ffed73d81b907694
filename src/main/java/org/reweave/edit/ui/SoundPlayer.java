package org.reweave.edit.ui;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.reweave.concurrent.LatestWork;
import org.reweave.edit.preview.Transport;
import org.reweave.fault.Reasons;
import org.reweave.fault.Warnings;
import org.reweave.media.input.SoundReader;
import org.reweave.view.Speaker;

/** Plays a file's sound on a thread of its own, in step with the system's clock. The device is opened on first use. */
public final class SoundPlayer implements Transport.Sound {
    private static final double BLOCK_SECONDS = 0.04;

    /** What is kept queued. More survives longer hitches. */
    private static final double BACKLOG_SECONDS = 0.3;

    /** Sound that is further than this from the clock, by a hitch or a card's own pace, starts again in step. */
    private static final double MOST_DRIFT_SECONDS = 0.1;

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(10);

    private final Path file;
    private final LatestWork work;
    private boolean tried;
    private Optional<SoundReader> reader = Optional.empty();
    private Optional<Speaker> speaker = Optional.empty();

    public SoundPlayer(Path file, Warnings warnings) {
        this.file = file;
        work = new LatestWork(
                "sound", failure -> warnings.warn("playing without sound: " + Reasons.ofFailure(failure)), () -> {});
    }

    @Override
    public void playFrom(double seconds) {
        long startNanos = System.nanoTime();
        work.submit(() -> {
            if (!tried) {
                tried = true;
                reader = SoundReader.open(file);
                speaker = reader.map(any -> Speaker.open(SoundReader.RATE));
            }
            speaker.ifPresent(out ->
                    play(reader.orElseThrow(), out, () -> seconds + (System.nanoTime() - startNanos) / 1e9));
        });
    }

    private void play(SoundReader in, Speaker out, DoubleSupplier clock) {
        short[] block = new short[(int) (BLOCK_SECONDS * SoundReader.RATE) * SoundReader.CHANNELS];
        double queuedUntil = Double.NEGATIVE_INFINITY;
        while (!work.isSuperseded()) {
            double backlog = out.backlog();
            if (Math.abs(queuedUntil - backlog - clock.getAsDouble()) > MOST_DRIFT_SECONDS) {
                out.silence();
                queuedUntil = catchUp(in, clock, block);
            } else if (backlog > BACKLOG_SECONDS) {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
                continue;
            }
            in.read(block);
            out.queue(block);
            queuedUntil += BLOCK_SECONDS;
        }
        out.silence();
    }

    /** A seek takes time, whose sound is passed over. Returns the time that the reader is at. */
    private double catchUp(SoundReader in, DoubleSupplier clock, short[] block) {
        double seconds = clock.getAsDouble();
        in.seek(seconds);
        do {
            in.read(block);
            seconds += BLOCK_SECONDS;
        } while (seconds < clock.getAsDouble() - BLOCK_SECONDS / 2 && !work.isSuperseded());
        return seconds;
    }

    @Override
    public void pause() {
        work.submit(() -> {});
    }

    @Override
    public void close() {
        work.submit(() -> {
            speaker.ifPresent(Speaker::close);
            reader.ifPresent(SoundReader::close);
        });
        work.finish();
    }
}
