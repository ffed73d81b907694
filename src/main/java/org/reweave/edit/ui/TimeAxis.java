package org.reweave.edit.ui;

import org.reweave.media.input.VideoIndex;
import org.reweave.view.window.Area;

/** The stretch of a clip's time that the timeline shows, and where each frame lies in it. */
final class TimeAxis {
    /** It zooms in until so many frames fill it. */
    private static final int FEWEST_FRAMES = 12;

    private final VideoIndex index;
    private final double start;
    private final double length;
    private Area area = Area.NONE;
    private double from;
    private double seconds;

    TimeAxis(VideoIndex index) {
        this.index = index;
        start = index.secondsOf(0);
        length = index.secondsOf(index.count()) - start;
        from = start;
        seconds = length;
    }

    void setArea(Area newArea) {
        area = newArea;
    }

    double from() {
        return from;
    }

    double seconds() {
        return seconds;
    }

    /** It is kept near the area, since floats far outside it lose their precision. */
    float xOf(double time) {
        return (float) (area.x() + area.width() * Math.max(-1, Math.min(2, (time - from) / seconds)));
    }

    /** Where a frame starts. */
    float xOfFrame(int frame) {
        return xOf(index.secondsOf(frame));
    }

    float middleOf(int frame) {
        return (xOfFrame(frame) + xOfFrame(frame + 1)) / 2;
    }

    double timeAt(float x) {
        return from + seconds * (x - area.x()) / Math.max(1, area.width());
    }

    int frameAt(float x) {
        return index.frameAt(timeAt(x));
    }

    /** Keeps the time at a place where it is. */
    void zoom(double factor, float x) {
        double held = timeAt(x);
        double zoomed = Math.min(length, Math.max(seconds / factor, FEWEST_FRAMES * length / index.count()));
        double newFrom = held - (held - from) * zoomed / seconds;
        seconds = zoomed;
        startAt(newFrom);
    }

    /** By a share of what it shows. */
    void pan(double share) {
        startAt(from + share * seconds);
    }

    /** Turns the page if a frame is out of view. */
    void reveal(int frame) {
        double time = index.secondsOf(frame);
        if (index.secondsOf(frame + 1) <= from || time >= from + seconds) {
            startAt(time - (time < from ? 0.9 : 0.1) * seconds);
        }
    }

    private void startAt(double time) {
        from = Math.max(start, Math.min(time, start + length - seconds));
    }
}
