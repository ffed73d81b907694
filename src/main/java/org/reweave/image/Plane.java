package org.reweave.image;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * One channel of a frame, in the decoder's bit depth: a byte a sample, or two (little-endian) past 8 bits. Working
 * floats have the scale of 8-bit samples whatever the depth, so that every threshold has one meaning.
 */
public final class Plane {
    /** The largest working value; deep samples come this close to 256. */
    public static final float WORKING_MAX = 255.999f;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private final int offset;
    private final int stride;
    private final int width;
    private final int height;
    private final int depth;

    /** One step of a sample, on the working scale. */
    private final float step;

    public Plane(int width, int height, int depth) {
        this(new byte[width * height * sampleBytes(depth)], 0, width * sampleBytes(depth), width, height, depth);
    }

    private Plane(byte[] bytes, int offset, int stride, int width, int height, int depth) {
        this.bytes = bytes;
        this.offset = offset;
        this.stride = stride;
        this.width = width;
        this.height = height;
        this.depth = depth;
        step = 1f / (1 << (depth - 8));
    }

    private static int sampleBytes(int depth) {
        return depth > 8 ? 2 : 1;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int depth() {
        return depth;
    }

    public Rect bounds() {
        return Rect.ofSize(width, height);
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Where a sample starts in {@link #bytes}. */
    public int indexOf(int x, int y) {
        return offset + y * stride + x * sampleBytes(depth);
    }

    public int rowBytes() {
        return width * sampleBytes(depth);
    }

    /** A part of this plane that shares its samples. */
    public Plane view(Rect part) {
        return new Plane(bytes, indexOf(part.x(), part.y()), stride, part.width(), part.height(), depth);
    }

    /** The even or the odd rows, sharing their samples. The height must be even. */
    Plane field(int parity) {
        return new Plane(bytes, indexOf(0, parity), 2 * stride, width, height / 2, depth);
    }

    public int get(int x, int y) {
        return depth == 8 ? bytes[indexOf(x, y)] & 0xFF : (short) WORDS.get(bytes, indexOf(x, y)) & 0xFFFF;
    }

    public void set(int x, int y, int sample) {
        if (depth == 8) {
            bytes[indexOf(x, y)] = (byte) sample;
        } else {
            WORDS.set(bytes, indexOf(x, y), (short) sample);
        }
    }

    public float getWorking(int x, int y) {
        return depth == 8 ? Levels.of(bytes[offset + y * stride + x]) : get(x, y) * step;
    }

    /** Interpolates linearly, on the working scale. Beyond the plane, its edge holds. */
    public float between(float x, float y) {
        float column = Levels.clamp(x, 0, width - 1);
        float row = Levels.clamp(y, 0, height - 1);
        int left = (int) column;
        int top = (int) row;
        int right = Math.min(left + 1, width - 1);
        int bottom = Math.min(top + 1, height - 1);
        float upper = Levels.mix(getWorking(left, top), getWorking(right, top), column - left);
        float lower = Levels.mix(getWorking(left, bottom), getWorking(right, bottom), column - left);
        return Levels.mix(upper, lower, row - top);
    }

    /** Stores the nearest sample. */
    public void setWorking(int x, int y, float value) {
        set(x, y, Math.max(0, Math.min((1 << depth) - 1, (int) (value * (1 << (depth - 8)) + 0.5f))));
    }

    /** Turns a part of this plane into working floats. */
    public void read(Rect part, FloatPlane into) {
        float[] values = into.reshape(part.width(), part.height()).data();
        for (int y = 0; y < part.height(); y++) {
            int row = y * part.width();
            if (depth == 8) {
                int start = indexOf(part.x(), part.y() + y);
                for (int x = 0; x < part.width(); x++) {
                    values[row + x] = Levels.of(bytes[start + x]);
                }
            } else {
                for (int x = 0; x < part.width(); x++) {
                    values[row + x] = getWorking(part.x() + x, part.y() + y);
                }
            }
        }
    }

    /** Averages each whole cell of 2^shift samples, from up to four of its rows. */
    public void shrink(int shiftX, int shiftY, FloatPlane into) {
        if (shiftX + shiftY == 0) {
            read(bounds(), into);
            return;
        }
        into.reshape(width >> shiftX, height >> shiftY);
        new BoxDownsampler(this, shiftX, shiftY).average(into);
    }

    public void fill(float value) {
        for (int x = 0; x < width; x++) {
            setWorking(x, 0, value);
        }
        for (int y = 1; y < height; y++) {
            System.arraycopy(bytes, offset, bytes, indexOf(0, y), rowBytes());
        }
    }

    public void copyFrom(Plane other) {
        for (int y = 0; y < height; y++) {
            System.arraycopy(other.bytes, other.indexOf(0, y), bytes, indexOf(0, y), rowBytes());
        }
    }
}
