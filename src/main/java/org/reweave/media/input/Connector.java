package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_FORBIDDEN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_UNAUTHORIZED;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import java.time.Duration;
import java.util.Optional;
import org.reweave.concurrent.Backoff;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;

/** Opens a live source, again and again, until it answers or has been silent for too long. */
final class Connector {
    /** One try may take this long. A listening port waits for its sender, and so starts anew after it. */
    private static final Duration ONE_TRY = Duration.ofSeconds(15);

    private final InputAddress address;
    private final ReadOptions reading;
    private final Duration timeout;
    private final Backoff backoff = new Backoff();
    private long lastHeard = System.nanoTime();
    private boolean everHeard;
    private String reason = "no answer";
    private volatile boolean stopped;

    Connector(InputAddress address, ReadOptions reading) {
        this.address = address;
        this.reading = reading;
        timeout = reading.timeout();
    }

    /** Nothing, once the time is up. */
    Optional<Demuxer> connect() {
        while (!isOver()) {
            IoTimeout.allow(ONE_TRY, this::isOver);
            try {
                return Optional.of(new Demuxer(address, reading));
            } catch (Refusal refusal) {
                Cancellation.check();
                reason = IoTimeout.isExhausted() ? reason : refusal.reason();
                if (!everHeard && isFinal(refusal.code())) {
                    throw new BadInputException("cannot read " + address.location() + ": " + reason, refusal);
                }
                pause();
            }
        }
        return Optional.empty();
    }

    /** Whether trying again could not help. */
    private boolean isFinal(int code) {
        return address.device().isPresent()
                || code == AVERROR_HTTP_UNAUTHORIZED
                || code == AVERROR_HTTP_FORBIDDEN
                || (address.isWeb() && (code == AVERROR_HTTP_NOT_FOUND || code == AVERROR_INVALIDDATA));
    }

    void pause() {
        backoff.await(this::isOver);
    }

    /** Notes that a picture has come. */
    void heard() {
        lastHeard = System.nanoTime();
        everHeard = true;
        backoff.reset();
    }

    /** Notes that the reader was busy elsewhere, which is not the source's silence. */
    void resume() {
        lastHeard = System.nanoTime();
    }

    boolean isOver() {
        return stopped || System.nanoTime() - lastHeard > timeout.toNanos();
    }

    boolean isStopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
    }

    String silence() {
        return "no picture came from " + address.location() + " for " + timeout.toSeconds() + " s (" + reason + ")";
    }
}
