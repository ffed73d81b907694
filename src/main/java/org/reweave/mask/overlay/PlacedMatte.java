package org.reweave.mask.overlay;

import java.util.ArrayList;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** A matte at one place in one format's frames, ready to be taken off them. For one thread. */
public final class PlacedMatte {
    private final Keyframe key;
    private final Rect window;
    private final Mask hole;
    private final boolean compact;
    private final List<PlaneUnblender> planes = new ArrayList<>();

    public PlacedMatte(Matte matte, Keyframe key, VideoFormat format) {
        this.key = key;
        int left = (int) Math.floor(key.x());
        int top = (int) Math.floor(key.y());
        Matte moved = matte.placed(1, (float) (key.x() - left), (float) (key.y() - top));
        window = moved.bounds()
                .shift(left, top)
                .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                .intersect(format.bounds());
        compact = 2 * window.area() < format.bounds().area();
        hole = moved.hole().shifted(window.shift(-left, -top));
        if (!window.isEmpty() && !moved.translucent().isEmpty()) {
            Matte inWindow = moved.crop(window.shift(-left, -top));
            for (int p = 0; p < format.layout().model().channels(); p++) {
                planes.add(new PlaneUnblender(inWindow, format, p));
            }
        }
    }

    public boolean isAt(Keyframe other) {
        return key.x() == other.x() && key.y() == other.y();
    }

    public boolean unblends() {
        return !planes.isEmpty();
    }

    /** Whether it keeps to a part of the frame, as a tiled mark does not. */
    public boolean isCompact() {
        return compact;
    }

    public void addHoleTo(Mask frameHole) {
        frameHole.add(hole, window.x(), window.y());
    }

    public void unblend(Frame frame, float opacity) {
        for (int p = 0; p < planes.size(); p++) {
            planes.get(p).unblend(frame.plane(p).view(frame.inPlane(p, window)), opacity);
        }
    }
}
