package org.reweave.fill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.reweave.compute.ResidentFrame;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** The latest picture whose fill was kept. What has been occluded since before it is propagated from here. */
final class ReferenceFrame {
    /** If the picture has two layers, where it shows the front. */
    final Mask front = new Mask();

    private final Frame picture;
    private final ResidentFrame resident = new ResidentFrame();
    private final FloatPlane uncertainty;
    private final List<Rect> uncertainWindows = new ArrayList<>();
    private long number = -1;

    ReferenceFrame(VideoFormat format) {
        this(format, new FloatPlane(format.width(), format.height()));
    }

    private ReferenceFrame(VideoFormat format, FloatPlane uncertainty) {
        picture = new Frame(format);
        this.uncertainty = uncertainty;
    }

    /** One that has no uncertainty, and no memory for any. */
    static ReferenceFrame certain(VideoFormat format) {
        return new ReferenceFrame(format, new FloatPlane());
    }

    /** The frame's number, or -1 if none was kept yet. */
    long number() {
        return number;
    }

    Frame picture() {
        return picture;
    }

    /** For shaders. A picture that is kept must be finished before one reads it. */
    ResidentFrame resident() {
        return resident;
    }

    float uncertaintyAt(int x, int y) {
        return uncertainty.size() == 0 ? 0 : uncertainty.get(x, y);
    }

    /** Keeps a picture, with no uncertainty in it so far. */
    void keep(Frame filled, long frameNumber) {
        picture.copyFrom(filled);
        resident.replace(picture);
        number = frameNumber;
        for (Rect window : uncertainWindows) {
            for (int y = window.y(); y < window.bottom(); y++) {
                Arrays.fill(
                        uncertainty.data(),
                        y * uncertainty.width() + window.x(),
                        y * uncertainty.width() + window.right(),
                        0);
            }
        }
        uncertainWindows.clear();
    }

    /** Becomes another, but with no pixels where the front hides the back. */
    void keepBackOf(ReferenceFrame other, Mask hidden) {
        picture.copyFrom(other.picture);
        resident.replace(picture);
        number = other.number;
        uncertainty.copyFrom(other.uncertainty).fill(hidden, FillCandidate.MISSING);
    }

    void setUncertainty(int x, int y, float value) {
        uncertainty.set(x, y, value);
    }

    void setUncertainty(HoleContext context, FloatPlane values) {
        Rect window = context.window();
        context.unknown.read()[0].forEachRun((y, from, to) -> System.arraycopy(
                values.data(),
                y * window.width() + from,
                uncertainty.data(),
                (window.y() + y) * uncertainty.width() + window.x() + from,
                to - from));
        uncertainWindows.add(window);
    }
}
