package org.reweave.pipeline;

import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.fault.Setting;
import org.reweave.image.FrameClock;
import org.reweave.image.TimeMark;

/** An {@link Excerpt} as the user named it. */
public record Trim(TimeMark from, TimeMark to) {
    public static final Trim NONE = new Trim(TimeMark.START, TimeMark.END);

    private static final String ORDER = Setting.TO + " must be later than " + Setting.FROM;

    public Trim {
        if (TimeMark.areOutOfOrder(from, to)) {
            throw new IllegalArgumentException(Dialect.JAVA.render(ORDER), new BadInputException(ORDER));
        }
    }

    public static Trim from(double seconds) {
        return new Trim(new TimeMark.Seconds(seconds), TimeMark.END);
    }

    public boolean isNone() {
        return equals(NONE);
    }

    public Excerpt on(FrameClock clock) {
        double start = from.secondsOn(clock);
        double end = to.secondsOn(clock);
        if (!(end > start)) {
            throw new BadInputException(
                    Double.isInfinite(start) ? Setting.FROM + " lies beyond the video's last frame" : ORDER);
        }
        return new Excerpt(start, end);
    }
}
