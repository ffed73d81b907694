package org.reweave.image;

import java.util.stream.IntStream;

/** What all frames of a stream share. The size is that of the upright picture, in stored pixels. */
public record VideoFormat(
        int width, int height, PixelLayout layout, ColourTags colour, Rational pixelAspect, Scan scan, Timing timing) {

    /** Progressive, with square pixels. */
    public static VideoFormat of(int width, int height, PixelLayout layout, ColourTags colour, Timing timing) {
        return new VideoFormat(width, height, layout, colour, Rational.ONE, Scan.PROGRESSIVE, timing);
    }

    public Rect bounds() {
        return Rect.ofSize(width, height);
    }

    /** Width over height, as it is shown. */
    public double shape() {
        return width * pixelAspect.value() / height;
    }

    /** About how many bytes a frame's samples take. */
    public double frameBytes() {
        double samples = IntStream.range(0, layout.planes())
                .mapToDouble(p -> Math.scalb(1.0, -layout.shiftX(p) - layout.shiftY(p)))
                .sum();
        return samples * width * height * (layout.depth() > 8 ? 2 : 1);
    }

    public VideoFormat withSize(int newWidth, int newHeight) {
        return new VideoFormat(newWidth, newHeight, layout, colour, pixelAspect, scan, timing);
    }

    public VideoFormat withSamples(PixelLayout newLayout, ColourTags newColour) {
        return new VideoFormat(width, height, newLayout, newColour, pixelAspect, scan, timing);
    }

    public VideoFormat withTiming(Timing newTiming) {
        return new VideoFormat(width, height, layout, colour, pixelAspect, scan, newTiming);
    }

    /** The format of the same frames with rows and columns swapped. */
    public VideoFormat transposed() {
        return new VideoFormat(height, width, layout.transposed(), colour, pixelAspect.inverse(), scan, timing);
    }

    /** The sample that shows as black in a plane, or as opaque in the alpha plane, on the working scale. */
    public float black(int plane) {
        if (plane >= layout.model().channels()) {
            return Plane.WORKING_MAX;
        }
        if (layout.isChroma(plane)) {
            return 128;
        }
        return colour.isFullRange(layout.model()) ? 0 : 16;
    }
}
