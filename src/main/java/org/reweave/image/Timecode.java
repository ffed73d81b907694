package org.reweave.image;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.fault.BadInputException;

/**
 * A time code of SMPTE ST 12-1. It counts frames at the whole rate nearest to the true one.
 *
 * @param dropFrame whether numbers are skipped so that it keeps up with a clock at 29.97 frames a second
 */
public record Timecode(long minutes, int seconds, int frames, boolean dropFrame) implements TimeMark {
    private static final Pattern FORM = Pattern.compile("(\\d{1,3})[:;]([0-5]?\\d)[:;]([0-5]?\\d)([:;])(\\d{1,3})");

    /** Reads {@code 01:02:03:04}, or with a semicolon before the frames, drop-frame. */
    public static Optional<Timecode> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches()
                ? Optional.of(new Timecode(
                        60L * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        Integer.parseInt(parts.group(5)),
                        parts.group(4).equals(";")))
                : Optional.empty();
    }

    /** Editors show a file's own time code, so one from that on counts from there, and in its manner. */
    @Override
    public double secondsOn(FrameClock clock) {
        double rate = clock.timing().rate().value();
        if (frames >= Math.max(1, Math.round(rate))) {
            throw new BadInputException("a time code ends in frame " + frames + ", but the video has "
                    + Math.round(rate) + " frames a second, counted from 0");
        }
        boolean dropping =
                dropFrame || clock.start().filter(Timecode::dropFrame).isPresent();
        long own = frameNumber(rate, dropping);
        long first = clock.start()
                .map(start -> start.frameNumber(rate, start.dropFrame))
                .orElse(0L);
        return clock.secondsAtUsualRate(own >= first ? own - first : own);
    }

    /** Drop-frame skips two numbers for every 30 of the rate, in each minute but every tenth. */
    private long frameNumber(double rate, boolean dropping) {
        long whole = Math.max(1, Math.round(rate));
        boolean ntsc = whole % 30 == 0 && whole - rate > 0.01;
        long skipped = dropping && ntsc ? whole / 15 * (minutes - minutes / 10) : 0;
        return (60 * minutes + seconds) * whole + frames - skipped;
    }
}
