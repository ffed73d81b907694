package org.reweave.job;

import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;

/** Lets the fuzzer apply parsed values to a video, which the public API does only in a run. */
public final class ValuesOnVideo {
    private ValuesOnVideo() {}

    public static void place(BoxSpec box, VideoFormat format) {
        box.likelyMistake();
        BoxMask placed = box.on(format, FrameClock.steady(format.timing()));
        if (placed.rect().isEmpty() || !placed.rect().intersect(format.bounds()).equals(placed.rect())) {
            throw new IllegalStateException("a box lies outside the picture");
        }
    }

    public static void seconds(String time, VideoFormat format) {
        double seconds = TimeSyntax.parse(time).secondsOn(FrameClock.steady(format.timing()));
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new IllegalStateException("a time is " + seconds);
        }
    }
}
