package org.reweave;

import java.util.Optional;

/** A frame in memory. It wraps the arrays that it is given, and a job never changes them. */
public final class RawFrame {
    private final Packing packing;
    private final int width;
    private final int height;
    private final byte[] samples;
    private final Optional<byte[]> mask;

    private RawFrame(Packing packing, int width, int height, byte[] samples, Optional<byte[]> mask) {
        this.packing = packing;
        this.width = width;
        this.height = height;
        this.samples = samples;
        this.mask = mask;
    }

    /**
     * Wraps a frame's bytes.
     *
     * @throws IllegalArgumentException if their number does not fit the packing and the size
     */
    public static RawFrame of(Packing packing, int width, int height, byte[] samples) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a frame cannot be " + width + "x" + height);
        }
        checkLength(samples, packing.bytesOf(width, height), packing + " at " + width + "x" + height);
        return new RawFrame(packing, width, height, samples, Optional.empty());
    }

    /**
     * The same frame with a mask of its own, which joins the job's boxes and masks.
     *
     * @param marks one byte a pixel, row by row; any but 0 means remove
     * @throws IllegalArgumentException if there is not one byte for each pixel
     */
    public RawFrame withMask(byte[] marks) {
        checkLength(marks, (long) width * height, "a mask of " + width + "x" + height);
        return new RawFrame(packing, width, height, samples, Optional.of(marks));
    }

    private static void checkLength(byte[] bytes, long needed, String what) {
        if (bytes.length != needed) {
            throw new IllegalArgumentException(what + " takes " + needed + " bytes, not " + bytes.length);
        }
    }

    /** How the {@link #samples} are laid out. */
    public Packing packing() {
        return packing;
    }

    /** In pixels. */
    public int width() {
        return width;
    }

    /** In pixels. */
    public int height() {
        return height;
    }

    /** The array itself, not a copy. */
    public byte[] samples() {
        return samples;
    }

    Optional<byte[]> mask() {
        return mask;
    }

    /** The packing and the size, as in {@code RGB 640x360}. */
    @Override
    public String toString() {
        return packing + " " + width + "x" + height;
    }
}
