package org.reweave.image;

/** Converts between one format's samples and the channels of a {@link YccImage}. It is immutable. */
public final class YccConverter {
    private static final float FULL = 255;

    private final PixelLayout layout;
    private final float black;
    private final float lumaScale;
    private final float chromaScale;
    private final float redWeight;
    private final float blueWeight;

    public YccConverter(VideoFormat format) {
        layout = format.layout();
        boolean full = format.colour().isFullRange(layout.model());
        black = full ? 0 : 16;
        lumaScale = full ? 1 : FULL / 219;
        chromaScale = full ? 1 : FULL / 224;
        redWeight = format.colour().redWeight();
        blueWeight = format.colour().blueWeight();
    }

    /** One channel of a pixel that lies in the frame. */
    public float at(Frame frame, int channel, int x, int y) {
        if (layout.model() == ColourModel.RGB) {
            return fromRgb(channel, level(frame, 0, x, y), level(frame, 1, x, y), level(frame, 2, x, y));
        }
        if (channel == 0) {
            return level(frame, 0, x, y);
        }
        return layout.model() == ColourModel.GREY
                ? 0
                : chromaScale
                        * (frame.plane(channel).getWorking(x >> layout.chromaShiftX(), y >> layout.chromaShiftY())
                                - 128);
    }

    private float level(Frame frame, int plane, int x, int y) {
        return (frame.plane(plane).getWorking(x, y) - black) * lumaScale;
    }

    /** Reads a window. Beyond the frame, its edge holds. */
    public YccImage read(Frame frame, Rect window) {
        YccImage image = new YccImage(window.width(), window.height());
        for (int c = 0; c < YccImage.CHANNELS; c++) {
            read(frame, c, window, image.data(c));
        }
        return image;
    }

    private void read(Frame frame, int channel, Rect window, float[] into) {
        int lastX = frame.format().width() - 1;
        int lastY = frame.format().height() - 1;
        int width = window.width();
        int shiftY = layout.shiftY(channel);
        int previous = -1;
        for (int y = 0; y < window.height(); y++) {
            int row = Math.max(0, Math.min(lastY, window.y() + y));
            if (row >> shiftY == previous) {
                System.arraycopy(into, (y - 1) * width, into, y * width, width);
                continue;
            }
            previous = row >> shiftY;
            if (layout.model() == ColourModel.YUV) {
                readRow(frame.plane(channel), channel, window.shift(0, row - window.y()), into, y * width);
                continue;
            }
            for (int x = 0; x < width; x++) {
                into[y * width + x] = at(frame, channel, Math.max(0, Math.min(lastX, window.x() + x)), row);
            }
        }
    }

    /** The top row of a window, without the choices that {@link #at} makes for each pixel. */
    private void readRow(Plane plane, int channel, Rect window, float[] into, int start) {
        int shiftX = layout.shiftX(channel);
        int row = window.y() >> layout.shiftY(channel);
        int last = plane.width() - 1;
        float zero = channel == 0 ? black : 128;
        float scale = channel == 0 ? lumaScale : chromaScale;
        for (int x = 0; x < window.width(); x++) {
            into[start + x] =
                    scale * (plane.getWorking(Math.max(0, Math.min(last, (window.x() + x) >> shiftX)), row) - zero);
        }
    }

    /** A channel of the colour whose primaries go from 0 to 255. */
    public float fromRgb(int channel, float red, float green, float blue) {
        float luma = redWeight * red + (1 - redWeight - blueWeight) * green + blueWeight * blue;
        return switch (channel) {
            case 0 -> luma;
            case 1 -> (blue - luma) / (2 - 2 * blueWeight);
            default -> (red - luma) / (2 - 2 * redWeight);
        };
    }

    /** Red, green or blue, from 0 to 255. */
    public float primary(int which, float luma, float blueDifference, float redDifference) {
        float red = (2 - 2 * redWeight) * redDifference;
        float blue = (2 - 2 * blueWeight) * blueDifference;
        return luma
                + switch (which) {
                    case 0 -> red;
                    case 1 -> -(redWeight * red + blueWeight * blue) / (1 - redWeight - blueWeight);
                    default -> blue;
                };
    }

    /** What a pixel of a colour that is premultiplied by an opacity adds to a plane, on the working scale. */
    public float toPlane(int plane, YccImage ink, int pixel, float opacity) {
        if (layout.isChroma(plane)) {
            return ink.data(plane)[pixel] / chromaScale + 128 * opacity;
        }
        float luma = ink.data(0)[pixel];
        float level =
                layout.model() == ColourModel.RGB ? primary(plane, luma, ink.data(1)[pixel], ink.data(2)[pixel]) : luma;
        return level / lumaScale + black * opacity;
    }
}
