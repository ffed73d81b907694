package org.reweave.fill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** The latest picture whose fill was kept. What has been hidden since before it is taken from here. */
final class ReferenceFrame {
    private final Frame picture;
    private final FloatPlane doubt;
    private final List<Rect> doubted = new ArrayList<>();
    private long number = -1;

    ReferenceFrame(VideoFormat format) {
        picture = new Frame(format);
        doubt = new FloatPlane(format.width(), format.height());
    }

    /** The frame's number, or -1 if none was kept yet. */
    long number() {
        return number;
    }

    Frame picture() {
        return picture;
    }

    float doubtAt(int x, int y) {
        return doubt.get(x, y);
    }

    /** Keeps a picture, with no doubt in it so far. */
    void keep(Frame filled, long frameNumber) {
        picture.copyFrom(filled);
        number = frameNumber;
        for (Rect window : doubted) {
            for (int y = window.y(); y < window.bottom(); y++) {
                Arrays.fill(doubt.data(), y * doubt.width() + window.x(), y * doubt.width() + window.right(), 0);
            }
        }
        doubted.clear();
    }

    void doubt(HoleContext site, FloatPlane values) {
        Rect window = site.window();
        site.unknown[0].forEachRun((y, from, to) -> System.arraycopy(
                values.data(),
                y * window.width() + from,
                doubt.data(),
                (window.y() + y) * doubt.width() + window.x() + from,
                to - from));
        doubted.add(window);
    }
}
