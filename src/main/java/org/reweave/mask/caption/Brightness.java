package org.reweave.mask.caption;

import org.reweave.image.ColourModel;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** The caption area's brightest primary, in which coloured letters stand out as white ones do. */
final class Brightness {
    private final Rect area;
    private final byte[] levels;
    private final int[] lifts;

    /** The area starts on a chroma sample. */
    Brightness(Rect area) {
        this.area = area;
        levels = new byte[area.area()];
        lifts = new int[area.width()];
    }

    int width() {
        return area.width();
    }

    int height() {
        return area.height();
    }

    Rect bounds() {
        return Rect.ofSize(width(), height());
    }

    int at(int pixel) {
        return levels[pixel] & 0xFF;
    }

    Brightness read(Frame frame) {
        PixelLayout layout = frame.format().layout();
        int shiftX = layout.chromaShiftX();
        int extraBits = layout.depth() - 8;
        Plane first = frame.plane(0).view(area);
        for (int y = 0; y < height(); y++) {
            if (layout.model() != ColourModel.GREY && y % (1 << layout.chromaShiftY()) == 0) {
                readLifts(frame, area.y() + y);
            }
            for (int x = 0, row = y * width(); x < area.width(); x++) {
                levels[row + x] = (byte) Math.min(255, (first.get(x, y) + lifts[x >> shiftX]) >> extraBits);
            }
        }
        return this;
    }

    /** How far the brightest primary lies above the first plane. Half of chroma's lift is taken, since it blurs. */
    private void readLifts(Frame frame, int y) {
        PixelLayout layout = frame.format().layout();
        Rect row = frame.inPlane(1, new Rect(area.x(), y, area.width(), 1));
        Plane second = frame.plane(1).view(row);
        Plane third = frame.plane(2).view(row);
        int neutral = 1 << (layout.depth() - 1);
        for (int x = 0; x < row.width(); x++) {
            int one = second.get(x, 0);
            int other = third.get(x, 0);
            lifts[x] = layout.model() == ColourModel.RGB
                    ? Math.max(0, Math.max(one, other) - frame.plane(0).get(row.x() + x, y))
                    : Math.max(0, Math.max(one, other) - neutral) * 3 / 4;
        }
    }
}
