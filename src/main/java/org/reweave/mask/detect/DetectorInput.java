package org.reweave.mask.detect;

import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.RgbReader;
import org.reweave.image.Thumbnails;
import org.reweave.image.ToneCurve;
import org.reweave.image.VideoFormat;

/**
 * An area of a frame, scaled to what a detector is to see. It is a copy, so the frame may change afterwards.
 *
 * @param planes blue, green and red from −1 to 1, one after the other
 */
public record DetectorInput(Rect area, int width, int height, float[] planes) {
    /** The network halves its input five times. */
    private static final int MULTIPLE = 32;

    /** A whole frame is seen at about this many pixels. More finds smaller letters, and costs in proportion. */
    private static final double FRAME_PIXELS = 960 * 544;

    /**
     * Bounds the scale of a small frame, and {@link #MOST_ENLARGED_AREA} that of a small area: enlarging adds no
     * detail.
     */
    private static final double MOST_ENLARGED = 1.5;

    private static final double MOST_ENLARGED_AREA = 2;

    /**
     * Detail is what departs from the mean within so many pixels. Detail of size {@link #FAINT} gets half of the gain.
     */
    private static final int DETAIL_RADIUS = 16;

    private static final float FAINT = 0.08f;
    private static final float DETAIL_GAIN = 0.7f;

    /** The scale at which a format's frames are usually seen. */
    public static double scaleFor(VideoFormat format) {
        return Math.min(MOST_ENLARGED, Math.sqrt(FRAME_PIXELS / format.bounds().area()));
    }

    /** The scale for a closer look at a small area. */
    public static double scaleFor(Rect area) {
        return Math.min(MOST_ENLARGED_AREA, Math.sqrt(FRAME_PIXELS / 4 / area.area()));
    }

    public static DetectorInput of(Frame frame, Rect wanted, double scale) {
        VideoFormat format = frame.format();
        Rect area = wanted.aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(format.bounds());
        int width = side(area.width() * scale);
        int height = side(area.height() * scale);
        RgbReader reader = new RgbReader(Thumbnails.of(frame, area, width, height));
        ToneCurve curve = ToneCurve.of(format.colour());
        int size = width * height;
        float[] planes = new float[3 * size];
        float[] rgb = new float[3];
        for (int i = 0; i < size; i++) {
            reader.read(i, rgb);
            for (int c = 0; c < rgb.length; c++) {
                planes[(2 - c) * size + i] = 2 * curve.apply(rgb[c]) - 1;
            }
        }
        return new DetectorInput(area, width, height, planes);
    }

    /** With faint detail raised and broad shading flattened, for a mean of frames, which has little noise to raise. */
    public DetectorInput enhanced() {
        int size = width * height;
        FloatPlane grey = new FloatPlane(width, height);
        for (int i = 0; i < size; i++) {
            grey.data()[i] = (planes[i] + planes[size + i] + planes[2 * size + i]) / 3;
        }
        float[] broad = Filters.boxMean(grey, DETAIL_RADIUS).data();
        float[] raised = new float[planes.length];
        for (int i = 0; i < size; i++) {
            float detail = grey.data()[i] - broad[i];
            float added = DETAIL_GAIN * (detail / (Math.abs(detail) + FAINT) - broad[i]);
            for (int at = i; at < raised.length; at += size) {
                raised[at] = Levels.clamp(planes[at] + added, -1, 1);
            }
        }
        return new DetectorInput(area, width, height, raised);
    }

    private static int side(double pixels) {
        return MULTIPLE * (int) Math.max(1, Math.round(pixels / MULTIPLE));
    }
}
