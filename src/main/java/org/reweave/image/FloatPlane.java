package org.reweave.image;

import java.util.Arrays;

/**
 * One channel of working floats, with no gaps between rows. It can be reshaped, so that one array serves each frame.
 */
public final class FloatPlane {
    private static final int FILLED_SINGLY = 32;
    /** What stays in the nearest cache. */
    private static final int MOST_COPIED = 1024;

    private float[] data = new float[0];
    private int width;
    private int height;

    public FloatPlane() {}

    public FloatPlane(int width, int height) {
        reshape(width, height);
    }

    /** Several planes that have no size yet. */
    public static FloatPlane[] several(int count) {
        FloatPlane[] planes = new FloatPlane[count];
        Arrays.setAll(planes, i -> new FloatPlane());
        return planes;
    }

    /** Changes the size, and leaves the values undefined. */
    public FloatPlane reshape(int newWidth, int newHeight) {
        data = Workspace.atLeast(data, newWidth * newHeight);
        width = newWidth;
        height = newHeight;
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

    /** The values row by row; the array may be longer than {@link #size}. */
    public float[] data() {
        return data;
    }

    public float get(int x, int y) {
        return data[y * width + x];
    }

    public void set(int x, int y, float value) {
        data[y * width + x] = value;
    }

    /** The mean of a cell of 2^shift pixels, which the plane's edge may cut short. */
    public float cellMean(int cellX, int cellY, int shiftX, int shiftY) {
        int right = Math.min(width, (cellX + 1) << shiftX);
        int bottom = Math.min(height, (cellY + 1) << shiftY);
        float sum = 0;
        for (int y = cellY << shiftY; y < bottom; y++) {
            for (int x = cellX << shiftX; x < right; x++) {
                sum += get(x, y);
            }
        }
        return sum / ((right - (cellX << shiftX)) * (bottom - (cellY << shiftY)));
    }

    /** Interpolates linearly. Beyond the plane, its edge holds. */
    public float between(float x, float y) {
        float column = Levels.clamp(x, 0, width - 1);
        float row = Levels.clamp(y, 0, height - 1);
        int at = ((int) row) * width + (int) column;
        int right = column < width - 1 ? 1 : 0;
        int below = row < height - 1 ? at + width : at;
        float upper = data[at] + (data[at + right] - data[at]) * (column - (int) column);
        float lower = data[below] + (data[below + right] - data[below]) * (column - (int) column);
        return upper + (lower - upper) * (row - (int) row);
    }

    /** Interpolates linearly in the square of four values that starts at an index. */
    public float amongFour(int at, float right, float below) {
        return Levels.mix(
                Levels.mix(data[at], data[at + 1], right),
                Levels.mix(data[at + width], data[at + width + 1], right),
                below);
    }

    /** Becomes a copy of a part of another plane. */
    public FloatPlane crop(FloatPlane other, Rect part) {
        reshape(part.width(), part.height());
        for (int y = 0; y < height; y++) {
            System.arraycopy(other.data, (part.y() + y) * other.width + part.x(), data, y * width, width);
        }
        return this;
    }

    public FloatPlane fill(float value) {
        // Java 17 fills floats one at a time, and copies them many at once.
        int size = size();
        Arrays.fill(data, 0, Math.min(size, FILLED_SINGLY), value);
        for (int done = FILLED_SINGLY; done < size; done += Math.min(done, MOST_COPIED)) {
            System.arraycopy(data, 0, data, done, Math.min(size - done, Math.min(done, MOST_COPIED)));
        }
        return this;
    }

    /** Sets the pixels of a mask of the same size. */
    public FloatPlane fill(Mask pixels, float value) {
        pixels.forEachRun((y, from, to) -> Arrays.fill(data, y * width + from, y * width + to, value));
        return this;
    }

    /** Trades values with a plane of the same size, without copying any. */
    public void swap(FloatPlane other) {
        float[] own = data;
        data = other.data;
        other.data = own;
    }

    public FloatPlane copyFrom(FloatPlane other) {
        reshape(other.width, other.height);
        System.arraycopy(other.data, 0, data, 0, size());
        return this;
    }
}
