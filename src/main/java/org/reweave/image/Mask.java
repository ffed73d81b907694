package org.reweave.image;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A set of pixels, as one byte each: 1 in the set, 0 outside it. Like {@link FloatPlane}, it can be reshaped. It knows
 * which rows it has ever set, so that a small hole in a large frame costs little.
 */
public final class Mask {
    private static final long BYTES_TO_BITS = 0x0102040810204080L;
    private static final int SHORT_RUN = 64;
    private static final byte[] ZEROS = new byte[4096];
    private static final byte[] ONES = new byte[4096];

    static {
        Arrays.fill(ONES, (byte) 1);
    }

    private byte[] data = new byte[0];
    private int width;
    private int height;

    // Rows outside these are clear, unless the bytes have been handed out.
    private int top;
    private int bottom;
    private boolean handedOut;

    public Mask() {}

    public Mask(int width, int height) {
        reset(width, height);
    }

    /** Changes the size, and empties the set. */
    public Mask reset(int newWidth, int newHeight) {
        if (newWidth != width || newHeight != height) {
            data = Workspace.atLeast(data, newWidth * newHeight);
            width = newWidth;
            height = newHeight;
            top = 0;
            bottom = height;
        }
        clear();
        return this;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int size() {
        return width * height;
    }

    public Rect bounds() {
        return Rect.ofSize(width, height);
    }

    /** The pixels row by row; the array may be longer than {@link #size}. */
    public byte[] data() {
        handedOut = true;
        return data;
    }

    private int top() {
        return handedOut ? 0 : Math.min(top, bottom);
    }

    private int bottom() {
        return handedOut ? height : bottom;
    }

    private void touch(int from, int to) {
        if (from < to) {
            top = Math.min(top, from);
            bottom = Math.max(bottom, to);
        }
    }

    /** Eight pixels of a row as bits, the leftmost lowest. They must all lie in the picture. */
    public int eightFrom(int x, int y) {
        return (int) ((EightBytes.get(data, y * width + x) * BYTES_TO_BITS) >>> 56);
    }

    public boolean get(int x, int y) {
        return data[y * width + x] != 0;
    }

    public void set(int x, int y, boolean value) {
        data[y * width + x] = (byte) (value ? 1 : 0);
        touch(y, y + 1);
    }

    public void clear() {
        repeat(ZEROS, top() * width, bottom() * width);
        top = height;
        bottom = 0;
    }

    /** Adds the columns {@code from} up to, but without, {@code to}, which must lie in the picture. */
    public void addRun(int y, int from, int to) {
        repeat(ONES, y * width + from, y * width + to);
        touch(y, y + 1);
    }

    /** Java 17 copies bytes faster than it fills them. */
    private void repeat(byte[] pattern, int from, int to) {
        for (int at = from; at < to; at += pattern.length) {
            System.arraycopy(pattern, 0, data, at, Math.min(pattern.length, to - at));
        }
    }

    /** Adds the part of a rectangle that lies in the picture. */
    public Mask add(Rect rect) {
        Rect part = rect.intersect(bounds());
        for (int y = part.y(); y < part.bottom(); y++) {
            addRun(y, part.x(), part.right());
        }
        return this;
    }

    /** Adds the pixels of a mask of the same size. */
    public Mask add(Mask other) {
        other.forEachRun(this::addRun);
        return this;
    }

    /** Takes out the pixels of a mask of the same size. */
    public Mask remove(Mask other) {
        byte[] theirs = other.data;
        for (int i = top() * width, end = bottom() * width; i < end; i++) {
            data[i] &= (byte) (theirs[i] ^ 1);
        }
        return this;
    }

    /** Keeps only the pixels that a mask of the same size has too. */
    public Mask retain(Mask other) {
        byte[] theirs = other.data;
        for (int i = 0, end = size(); i < end; i++) {
            data[i] &= theirs[i];
        }
        return this;
    }

    /** Becomes the pixels of a plane that are above a level. */
    public Mask above(FloatPlane plane, float level) {
        reset(plane.width(), plane.height());
        float[] values = plane.data();
        for (int i = 0, end = size(); i < end; i++) {
            data[i] = (byte) (values[i] > level ? 1 : 0);
        }
        for (int y = 0; y < height; y++) {
            if (nextSet(0, y) < width) {
                touch(y, y + 1);
            }
        }
        return this;
    }

    /** Sets a plane to 1 in the set and 0 outside it. */
    public void toFloats(FloatPlane into) {
        float[] values = into.reshape(width, height).data();
        for (int i = 0, end = size(); i < end; i++) {
            values[i] = Levels.of(data[i]);
        }
    }

    public Mask invert() {
        for (int i = 0, end = size(); i < end; i++) {
            data[i] ^= 1;
        }
        touch(0, height);
        return this;
    }

    /** Becomes a copy of a part of another mask. */
    public Mask crop(Mask other, Rect part) {
        reset(part.width(), part.height());
        touch(Math.max(0, other.top() - part.y()), Math.min(height, other.bottom() - part.y()));
        for (int y = top; y < bottom; y++) {
            System.arraycopy(other.data, (part.y() + y) * other.width + part.x(), data, y * width, width);
        }
        return this;
    }

    /** Becomes the even or the odd rows of another mask. */
    public Mask field(Mask other, int parity) {
        reset(other.width, other.height / 2);
        touch(other.top() / 2, Math.min(height, (other.bottom() + 1) / 2));
        for (int y = top; y < bottom; y++) {
            System.arraycopy(other.data, (2 * y + parity) * width, data, y * width, width);
        }
        return this;
    }

    public Mask copyFrom(Mask other) {
        return crop(other, other.bounds());
    }

    public Mask copy() {
        return new Mask().copyFrom(this);
    }

    /** A new mask of what lies in a window, which may overhang this one. */
    public Mask shifted(Rect window) {
        return new Mask(window.width(), window.height()).add(this, -window.x(), -window.y());
    }

    /** Adds what lies in the picture of another mask, whose top left pixel is put at a place. */
    public Mask add(Mask other, int left, int upper) {
        other.forEachRun((y, from, to) -> add(new Rect(left + from, upper + y, to - from, 1)));
        return this;
    }

    /** Visits the index of each pixel of the set. */
    public void forEachIndex(IntConsumer visitor) {
        forEachRun((y, from, to) -> {
            for (int i = y * width + from; i < y * width + to; i++) {
                visitor.accept(i);
            }
        });
    }

    /** The index of each pixel of the set. */
    public int[] indices() {
        IntStream.Builder indices = IntStream.builder();
        forEachIndex(indices::add);
        return indices.build().toArray();
    }

    /** Becomes the cells of 2^shift pixels that hold any pixel of another mask. */
    public Mask coarsen(Mask other, int shiftX, int shiftY) {
        Rect cells = other.bounds().coarser(shiftX, shiftY);
        reset(cells.width(), cells.height());
        other.forEachRun((y, from, to) -> addRun(y >> shiftY, from >> shiftX, ((to - 1) >> shiftX) + 1));
        return this;
    }

    public int count() {
        int count = 0;
        for (int i = top() * width, end = bottom() * width; i < end; i++) {
            count += data[i];
        }
        return count;
    }

    /** Whether another mask has the same size and pixels. */
    public boolean sameAs(Mask other) {
        return bounds().equals(other.bounds()) && Arrays.equals(data, 0, size(), other.data, 0, size());
    }

    public boolean isFull() {
        return firstOther(ONES, 0, size()) == size();
    }

    public boolean isEmpty() {
        return firstSet(top() * width, bottom() * width) == bottom() * width;
    }

    /** The first column from {@code x} on that is set in a row, or the width if there is none. */
    public int nextSet(int x, int y) {
        return firstSet(y * width + x, (y + 1) * width) - y * width;
    }

    /** The first column from {@code x} on that is not set in a row, or the width if there is none. */
    public int nextClear(int x, int y) {
        return firstOther(ONES, y * width + x, (y + 1) * width) - y * width;
    }

    /** Visits each unbroken row of set pixels, from the top left. Empty stretches cost next to nothing. */
    public void forEachRun(RunVisitor visitor) {
        forEachRun(0, height, visitor);
    }

    /** The same for the rows from {@code first} up to, but without, {@code end}. */
    public void forEachRun(int first, int end, RunVisitor visitor) {
        for (int y = Math.max(first, top()), stop = Math.min(end, bottom()); y < stop; y++) {
            int from = nextSet(0, y);
            while (from < width) {
                int to = nextClear(from, y);
                visitor.visit(y, from, to);
                from = nextSet(to, y);
            }
        }
    }

    /** The smallest rectangle around the set. */
    public Rect extent() {
        Rect[] extent = {Rect.EMPTY};
        forEachRun((y, from, to) -> extent[0] = extent[0].union(new Rect(from, y, to - from, 1)));
        return extent[0];
    }

    private int firstSet(int from, int to) {
        return firstOther(ZEROS, from, to);
    }

    private int firstOther(byte[] usual, int from, int to) {
        // Most runs are short. Over longer ones, the JVM's comparison of arrays makes up for its slow start.
        long eightUsual = EightBytes.get(usual, 0);
        int start = from;
        for (int near = Math.min(to - Long.BYTES, from + SHORT_RUN); start <= near; start += Long.BYTES) {
            long others = EightBytes.get(data, start) ^ eightUsual;
            if (others != 0) {
                return start + Long.numberOfTrailingZeros(others) / Byte.SIZE;
            }
        }
        for (; start < to; start += usual.length) {
            int length = Math.min(usual.length, to - start);
            int found = Arrays.mismatch(data, start, start + length, usual, 0, length);
            if (found >= 0) {
                return start + found;
            }
        }
        return to;
    }

    /** Receives the columns {@code from} up to, but without, {@code to}. */
    @FunctionalInterface
    public interface RunVisitor {
        void visit(int y, int from, int to);
    }
}
