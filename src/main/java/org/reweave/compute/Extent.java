package org.reweave.compute;

import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/**
 * The sizes of planes that lie one after another in a device's memory. The second and third may be subsampled. A shader
 * gets the four lengths as an int4.
 */
public record Extent(int width, int height, int chromaWidth, int chromaHeight, int planes) {
    public static Extent of(int width, int height, int planes) {
        return new Extent(width, height, width, height, planes);
    }

    /** Of the samples that a rectangle of pixels touches. */
    public static Extent of(Rect pixels, PixelLayout layout) {
        int second = Math.min(1, layout.planes() - 1);
        Rect chroma = pixels.coarser(layout.shiftX(second), layout.shiftY(second));
        return new Extent(pixels.width(), pixels.height(), chroma.width(), chroma.height(), layout.planes());
    }

    /** Of the first plane alone. */
    public Extent first() {
        return of(width, height, 1);
    }

    /** In cells of 2^shift samples, with those that an edge cuts short. */
    public Extent coarser(int shift) {
        return new Extent(
                -(-width >> shift), -(-height >> shift), -(-chromaWidth >> shift), -(-chromaHeight >> shift), planes);
    }

    public int area() {
        return width * height;
    }

    /** Of all planes. */
    public int samples() {
        int subsampled = Math.min(2, planes - 1);
        return (planes - subsampled) * area() + subsampled * chromaWidth * chromaHeight;
    }
}
