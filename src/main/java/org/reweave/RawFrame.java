package org.reweave;

import java.util.Optional;
import org.reweave.job.PackedFrame;

/** A frame in memory. It wraps the arrays that it is given, and a job never changes them. */
public final class RawFrame {
    private final PackedFrame packed;

    RawFrame(PackedFrame packed) {
        this.packed = packed;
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
        checkLength(samples, packing.layout().bytesOf(width, height), packing + " at " + width + "x" + height);
        return new RawFrame(new PackedFrame(packing.layout(), width, height, samples, Optional.empty()));
    }

    /**
     * The same frame with a mask of its own, which joins the job's boxes and masks.
     *
     * @param marks one byte a pixel, row by row; any but 0 means remove
     * @throws IllegalArgumentException if there is not one byte for each pixel
     */
    public RawFrame withMask(byte[] marks) {
        checkLength(marks, (long) width() * height(), "a mask of " + width() + "x" + height());
        return new RawFrame(new PackedFrame(packed.layout(), width(), height(), samples(), Optional.of(marks)));
    }

    private static void checkLength(byte[] bytes, long needed, String what) {
        if (bytes.length != needed) {
            throw new IllegalArgumentException(what + " takes " + needed + " bytes, not " + bytes.length);
        }
    }

    /** How the {@link #samples} are laid out. */
    public Packing packing() {
        return Packing.valueOf(packed.layout().name());
    }

    /** In pixels. */
    public int width() {
        return packed.width();
    }

    /** In pixels. */
    public int height() {
        return packed.height();
    }

    /** The array itself, not a copy. */
    public byte[] samples() {
        return packed.samples();
    }

    PackedFrame packed() {
        return packed;
    }

    /** The packing and the size, as in {@code RGB 640x360}. */
    @Override
    public String toString() {
        return packed.toString();
    }
}
