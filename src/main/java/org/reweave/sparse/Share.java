package org.reweave.sparse;

/** The part of the pixels that is sent, in millionths, so that every language counts the same samples. */
public record Share(int millionths) {
    private static final int WHOLE = 1_000_000;
    private static final int LEAST = WHOLE / 1000;
    private static final int MOST = WHOLE / 2;

    public Share {
        if (millionths < LEAST || millionths > MOST) {
            throw new IllegalArgumentException("the share to keep must be from 0.1% to 50%, written as 1% or 0.01");
        }
    }

    public static Share of(double fraction) {
        return new Share((int) Math.rint(fraction * WHOLE));
    }

    /** The pixels from one sample to the next, along each axis. */
    public float spacing() {
        return (float) Math.sqrt((double) WHOLE / millionths);
    }

    /** The nearest whole number of so many pixels, and at least one. */
    public int ofPixels(int pixels) {
        return (int) Math.max(1, ((long) pixels * millionths + WHOLE / 2) / WHOLE);
    }
}
