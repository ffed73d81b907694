package org.reweave.sparse.temporal;

/**
 * The filter's sizes in space and time. All follow from the spacing of one frame's samples, so that every share of
 * pixels is treated alike. Times are in frames, since each frame brings the same share at any rate. A shift stands for
 * cells of 2^shift pixels.
 *
 * @param spacing in pixels
 */
record Scales(float spacing, Quality quality) {
    /** In spacings: the largest cell of a picture. Finer ones lose less detail, and cost their number. */
    private static final float CELL = 0.52f;

    private static final float FINE_CELL = 0.38f;

    /** Frames on each side whose samples follow the local motion. Beyond that, its errors outweigh them. */
    private static final int REACH = 3;

    private static final int LONG_REACH = 7;

    /** A mosaic's frames bring every pixel this often. */
    private static final float COVERAGE = 1.3f;

    /** Dense samples soon cover all, but more of them average the noise out: at least this many frames a spacing. */
    private static final float FRAMES_A_SPACING = 14;

    /** Samples are kept in memory for so long, and few scenes last longer. */
    private static final int MOST_MOSAIC_FRAMES = 256;

    /** The frames that one mosaic serves. Fewer keep it closer to a changing scene, and cost more. */
    private static final int INTERVAL = 24;

    /** Of the rebuilt picture. */
    int pictureShift() {
        return shiftOf(quality == Quality.BEST ? FINE_CELL : CELL);
    }

    /** Of the picture that motion is found on. */
    int motionShift() {
        return Math.max(1, shiftOf(CELL));
    }

    /** Of one frame's own colours. */
    int colourShift() {
        return shiftOf(CELL) + 1;
    }

    /** Of the blocks that each move as one. */
    int blockShift() {
        return motionShift() + 2;
    }

    private int shiftOf(float largestCell) {
        return Math.max(0, Math.getExponent(largestCell * spacing));
    }

    /** A length in spacings as one in cells. */
    float inCells(float spacings, int shift) {
        return Math.scalb(spacings * spacing, -shift);
    }

    int framesBefore() {
        return quality == Quality.BALANCED ? REACH : LONG_REACH;
    }

    int framesAfter() {
        return quality == Quality.LIVE ? 0 : framesBefore();
    }

    int mosaicFrames() {
        float frames = Math.max(COVERAGE * spacing * spacing, FRAMES_A_SPACING * spacing);
        return Math.min(MOST_MOSAIC_FRAMES, Math.round(quality == Quality.BEST ? 1.5f * frames : frames));
    }

    int mosaicInterval() {
        return Math.min(quality == Quality.BEST ? INTERVAL / 3 : INTERVAL, mosaicFrames() / 3);
    }
}
