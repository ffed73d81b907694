package org.reweave.media.animation;

/** A pixel in an int: RGB in the low bits, and two flags above. */
final class GifPixel {
    static final int TRANSPARENT = 0;
    static final int OPAQUE = 1 << 24;

    /** It is not the input's, so a colour near its own will do. */
    static final int RESTORED = 1 << 25;

    private GifPixel() {}

    static int rgb(int pixel) {
        return pixel & (OPAQUE - 1);
    }

    /** What a viewer sees of it. */
    static int visible(int pixel) {
        return pixel & ~RESTORED;
    }

    static boolean isOpaque(int pixel) {
        return (pixel & OPAQUE) != 0;
    }

    static boolean isRestored(int pixel) {
        return (pixel & RESTORED) != 0;
    }
}
