package org.reweave.image;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A set of pixels that never changes, in little memory: the deflated run lengths of the rectangle around it. */
public final class PackedMask {
    public static final PackedMask EMPTY = new PackedMask(Rect.EMPTY, new byte[0]);

    private static final int MORE = 0x80;

    private final Rect extent;
    private final byte[] packed;

    private PackedMask(Rect extent, byte[] packed) {
        this.extent = extent;
        this.packed = packed;
    }

    public static PackedMask of(Mask mask) {
        return of(mask, 0, 0);
    }

    public static PackedMask of(Rect box) {
        return of(new Mask(box.width(), box.height()).invert(), box.x(), box.y());
    }

    /** A mask whose top left pixel lies at a place. */
    public static PackedMask of(Mask mask, int left, int top) {
        Rect extent = mask.extent();
        if (extent.isEmpty()) {
            return EMPTY;
        }
        ByteArrayOutputStream lengths = new ByteArrayOutputStream();
        int[] end = {0};
        mask.forEachRun((y, from, to) -> {
            int start = (y - extent.y()) * extent.width() + from - extent.x();
            writeLength(start - end[0], lengths);
            writeLength(to - from, lengths);
            end[0] = start + to - from;
        });
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream deflating = new DeflaterOutputStream(packed)) {
            lengths.writeTo(deflating);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PackedMask(extent.shift(left, top), packed.toByteArray());
    }

    /**
     * From what {@link #extent} and {@link #bytes} gave.
     *
     * @throws IllegalArgumentException if they are no mask
     */
    public static PackedMask unpack(Rect extent, byte[] bytes) {
        if (extent.isEmpty()) {
            return EMPTY;
        }
        if ((long) extent.width() * extent.height() > Limits.MOST_PICTURE_PIXELS) {
            throw new IllegalArgumentException("a mask is too large");
        }
        PackedMask mask = new PackedMask(extent, bytes.clone());
        mask.forEachRun((y, from, to) -> {});
        return mask;
    }

    private static void writeLength(int length, ByteArrayOutputStream out) {
        int rest = length;
        for (; rest >= MORE; rest >>= 7) {
            out.write(rest | MORE);
        }
        out.write(rest);
    }

    private static long readLength(ByteBuffer in) {
        long length = 0;
        for (int shift = 0; shift < Integer.SIZE && in.hasRemaining(); shift += 7) {
            int next = in.get();
            length |= (long) (next & (MORE - 1)) << shift;
            if ((next & MORE) == 0) {
                return length;
            }
        }
        throw new IllegalArgumentException("a mask is cut off");
    }

    public Rect extent() {
        return extent;
    }

    public byte[] bytes() {
        return packed.clone();
    }

    public boolean isEmpty() {
        return extent.isEmpty();
    }

    private void forEachRun(Mask.RunVisitor visitor) {
        ByteBuffer lengths = ByteBuffer.wrap(isEmpty() ? packed : inflate());
        for (long at = 0; lengths.hasRemaining(); ) {
            at += readLength(lengths);
            long length = readLength(lengths);
            long column = at % extent.width();
            if (at >= extent.area() || column + length > extent.width()) {
                throw new IllegalArgumentException("a mask overruns its rectangle");
            }
            int from = extent.x() + (int) column;
            visitor.visit(extent.y() + (int) (at / extent.width()), from, from + (int) length);
            at += length;
        }
    }

    private byte[] inflate() {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            // No mask takes more than two bytes a pixel, however much a damaged one would inflate to.
            return in.readNBytes(2 * extent.area() + 1);
        } catch (IOException e) {
            throw new IllegalArgumentException("a mask is damaged", e);
        }
    }

    /** Adds what lies in the picture of a mask of whole frames. */
    public Mask addTo(Mask picture) {
        forEachRun((y, from, to) -> picture.add(new Rect(from, y, to - from, 1)));
        return picture;
    }

    /** A new mask of what lies in a window. */
    public Mask in(Rect window) {
        Mask part = new Mask(window.width(), window.height());
        forEachRun((y, from, to) -> part.add(new Rect(from - window.x(), y - window.y(), to - from, 1)));
        return part;
    }

    public int count() {
        int[] count = {0};
        forEachRun((y, from, to) -> count[0] += to - from);
        return count[0];
    }

    public boolean isRectangle() {
        return !isEmpty() && count() == extent.area();
    }

    public PackedMask union(PackedMask other) {
        Rect both = extent.union(other.extent);
        return of(in(both).add(other.in(both)), both.x(), both.y());
    }

    public PackedMask without(PackedMask other) {
        return of(in(extent).remove(other.in(extent)), extent.x(), extent.y());
    }

    /** The pixels that both have. */
    public int sharedWith(PackedMask other) {
        Rect both = extent.intersect(other.extent);
        return both.isEmpty() ? 0 : in(both).retain(other.in(both)).count();
    }

    /** Intersection over union, which is 0 if both are empty. */
    public double overlapWith(PackedMask other) {
        int shared = sharedWith(other);
        return shared == 0 ? 0 : (double) shared / (count() + other.count() - shared);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackedMask mask && extent.equals(mask.extent) && Arrays.equals(packed, mask.packed);
    }

    @Override
    public int hashCode() {
        return 31 * extent.hashCode() + Arrays.hashCode(packed);
    }
}
