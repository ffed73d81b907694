package org.reweave.image;

import java.util.Arrays;

/** An upright picture in the decoder's planar format, with its time in the stream's ticks. */
public final class Frame {
    private final VideoFormat format;
    private final Plane[] planes;
    private long time;
    private long duration;

    public Frame(VideoFormat format) {
        this.format = format;
        planes = new Plane[format.layout().planes()];
        for (int p = 0; p < planes.length; p++) {
            Rect size = inPlane(p, format.bounds());
            planes[p] = new Plane(size.width(), size.height(), format.layout().depth());
        }
    }

    private Frame(VideoFormat format, Plane[] planes) {
        this.format = format;
        this.planes = planes;
    }

    /** The even or the odd rows of each plane, sharing their samples. Each plane's height must be even. */
    public Frame field(int parity) {
        return new Frame(
                format.withSize(format.width(), format.height() / 2),
                Arrays.stream(planes).map(plane -> plane.field(parity)).toArray(Plane[]::new));
    }

    public VideoFormat format() {
        return format;
    }

    public int planeCount() {
        return planes.length;
    }

    public Plane plane(int index) {
        return planes[index];
    }

    /** The samples of a plane that a rectangle of pixels touches. */
    public Rect inPlane(int plane, Rect pixels) {
        return pixels.coarser(format.layout().shiftX(plane), format.layout().shiftY(plane));
    }

    public long time() {
        return time;
    }

    public long duration() {
        return duration;
    }

    public double seconds() {
        return format.timing().seconds(time);
    }

    public void setTime(long newTime, long newDuration) {
        time = newTime;
        duration = newDuration;
    }

    public void fillBlack() {
        for (int p = 0; p < planes.length; p++) {
            planes[p].fill(format.black(p));
        }
    }

    /** A copy of a window that starts on a chroma sample. */
    public Frame crop(Rect window) {
        Frame part = new Frame(format.withSize(window.width(), window.height()));
        for (int p = 0; p < planes.length; p++) {
            part.planes[p].copyFrom(planes[p].view(inPlane(p, window)));
        }
        part.setTime(time, duration);
        return part;
    }

    public void copyFrom(Frame other) {
        for (int p = 0; p < planes.length; p++) {
            planes[p].copyFrom(other.planes[p]);
        }
        setTime(other.time, other.duration);
    }
}
