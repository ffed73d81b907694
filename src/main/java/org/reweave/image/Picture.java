package org.reweave.image;

/** A window of a frame as working floats, with every channel at full size. */
public final class Picture {
    private final PixelLayout layout;
    private final ColourTags colour;
    private final FloatPlane[] channels;

    public Picture(PixelLayout layout, ColourTags colour) {
        this.layout = layout;
        this.colour = colour;
        channels = FloatPlane.several(layout.planes());
    }

    /** A picture with the same channels as this one, and no size yet. */
    public Picture blank() {
        return new Picture(layout, colour);
    }

    public PixelLayout layout() {
        return layout;
    }

    public ColourModel model() {
        return layout.model();
    }

    public ColourTags colour() {
        return colour;
    }

    public int width() {
        return channels[0].width();
    }

    public int height() {
        return channels[0].height();
    }

    public FloatPlane[] channels() {
        return channels;
    }

    public Picture reshape(int width, int height) {
        for (FloatPlane channel : channels) {
            channel.reshape(width, height);
        }
        return this;
    }

    /** Reads a window. Chroma is repeated, not interpolated, so that nothing leaks out of a hole. */
    public Picture read(Frame frame, Rect window) {
        for (int p = 0; p < channels.length; p++) {
            int shiftX = layout.shiftX(p);
            int shiftY = layout.shiftY(p);
            Plane plane = frame.plane(p);
            if (shiftX + shiftY == 0) {
                plane.read(window, channels[p]);
                continue;
            }
            FloatPlane channel = channels[p].reshape(window.width(), window.height());
            for (int y = 0; y < window.height(); y++) {
                for (int x = 0; x < window.width(); x++) {
                    channel.set(x, y, plane.getWorking((window.x() + x) >> shiftX, (window.y() + y) >> shiftY));
                }
            }
        }
        return this;
    }

    /**
     * Writes back the pixels of a mask, and each chroma sample that any of them shares. The window must start on a
     * chroma sample.
     */
    public void write(Frame frame, Rect window, Mask pixels) {
        for (int p = 0; p < channels.length; p++) {
            int shiftX = layout.shiftX(p);
            int shiftY = layout.shiftY(p);
            Plane plane = frame.plane(p).view(frame.inPlane(p, window));
            FloatPlane channel = channels[p];
            pixels.forEachRun((y, from, to) -> {
                for (int x = from >> shiftX; x <= (to - 1) >> shiftX; x++) {
                    plane.setWorking(x, y >> shiftY, channel.cellMean(x, y >> shiftY, shiftX, shiftY));
                }
            });
        }
    }
}
