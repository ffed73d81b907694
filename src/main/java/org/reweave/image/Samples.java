package org.reweave.image;

/** The few pixels of a frame that a sparse stream carries. A stream holds the values; its pattern gives the places. */
public final class Samples {
    private int[] xs = new int[0];
    private int[] ys = new int[0];
    private byte[] values = new byte[0];
    private int count;
    private int channels;

    /** Changes the size, and leaves places and values undefined. */
    public void reshape(int newCount, int newChannels) {
        count = newCount;
        channels = newChannels;
        xs = Workspace.atLeast(xs, count);
        ys = Workspace.atLeast(ys, count);
        values = Workspace.atLeast(values, count * channels);
    }

    public int count() {
        return count;
    }

    public int channels() {
        return channels;
    }

    public int x(int sample) {
        return xs[sample];
    }

    public int y(int sample) {
        return ys[sample];
    }

    public void place(int sample, int x, int y) {
        xs[sample] = x;
        ys[sample] = y;
    }

    public int value(int sample, int channel) {
        return values[sample * channels + channel] & 0xFF;
    }

    public void setValue(int sample, int channel, int value) {
        values[sample * channels + channel] = (byte) value;
    }

    /** The values, sample after sample; the array may be longer than they are. */
    public byte[] values() {
        return values;
    }
}
