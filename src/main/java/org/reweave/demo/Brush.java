package org.reweave.demo;

import org.reweave.image.Picture;

/** Paints one point of a drawing, layer over layer. Shapes are signed distances in pixels, negative inside. */
final class Brush {
    private final double[] rgb = new double[3];
    private double cover;

    /** Starts a new layer count, so that {@link #cover} tells how much of the point later layers hide. */
    void resetCover() {
        cover = 0;
    }

    double cover() {
        return cover;
    }

    double channel(int index) {
        return rgb[index];
    }

    /** Paints a shape with an edge that is soft over a pixel, in a colour (0xRRGGBB) made lighter or darker. */
    void paint(double distance, int colour, double light) {
        blend(0.5 - distance / 1.3, colour, light);
    }

    void blend(double opacity, int colour, double light) {
        double alpha = Math.max(0, Math.min(1, opacity));
        for (int c = 0; c < rgb.length && alpha > 0; c++) {
            rgb[c] += alpha * ((colour >> (16 - 8 * c) & 0xFF) * light - rgb[c]);
        }
        cover += alpha * (1 - cover);
    }

    static double box(double x, double y, double halfWidth, double halfHeight) {
        return Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight);
    }

    static double disc(double x, double y, double radius) {
        return Math.sqrt(x * x + y * y) - radius;
    }

    /** The offset from the middle of the nearest of cells that repeat. */
    static double inCell(double x, double period) {
        return x - period * (Math.floor(x / period) + 0.5);
    }

    /** Stores the colour in a picture of limited-range YUV. */
    void store(Picture picture, int x, int y) {
        double red = picture.colour().redWeight();
        double blue = picture.colour().blueWeight();
        double luma = red * channel(0) + (1 - red - blue) * channel(1) + blue * channel(2);
        picture.channels()[0].set(x, y, (float) (16 + luma * 219 / 255));
        picture.channels()[1].set(x, y, (float) (128 + (channel(2) - luma) / (1 - blue) * 112 / 255));
        picture.channels()[2].set(x, y, (float) (128 + (channel(0) - luma) / (1 - red) * 112 / 255));
    }
}
