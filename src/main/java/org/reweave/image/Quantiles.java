package org.reweave.image;

/** Estimates quantiles from an even sample of the values, leaving out NaN. It is owned by one thread. */
public final class Quantiles {
    public static final int USUAL_SAMPLE = 256;

    private final float[] sample;

    /** A value for each index. */
    @FunctionalInterface
    public interface Values {
        float at(int index);
    }

    public Quantiles() {
        this(USUAL_SAMPLE);
    }

    /** The result is exact for fewer values than the sample holds. */
    public Quantiles(int sampleSize) {
        sample = new float[sampleSize];
    }

    /** The same among the pixels of a mask of the plane's size, or 0 if there is none. */
    public float of(FloatPlane plane, Mask pixels, float share) {
        byte[] set = pixels.data();
        float value = of(plane.size(), i -> set[i] == 0 ? Float.NaN : plane.data()[i], share);
        return Float.isNaN(value) ? 0 : value;
    }

    public float of(FloatPlane plane, float share) {
        return of(plane.size(), i -> plane.data()[i], share);
    }

    /** The value that a share of all lie below, or NaN if there is none. */
    public float of(int count, Values values, float share) {
        int step = (count / sample.length + 1) | 1;
        int taken = 0;
        // Where most values are NaN, further passes between the first one's steps fill the sample up.
        for (int start = 0; start < step && taken < sample.length / 2; start++) {
            for (int i = start; i < count && taken < sample.length; i += step) {
                sample[taken] = values.at(i);
                taken += Float.isNaN(sample[taken]) ? 0 : 1;
            }
        }
        return taken == 0 ? Float.NaN : select((int) (share * (taken - 1) + 0.5f), taken);
    }

    /** The value that a sort would leave at a rank. Only the part that holds the rank is split further. */
    private float select(int rank, int count) {
        int from = 0;
        int to = count;
        while (true) {
            float pivot = sample[(from + to) >>> 1];
            int below = moveForward(from, to, pivot);
            if (rank < below) {
                to = below;
            } else {
                from = moveForward(below, to, Math.nextUp(pivot));
                if (rank < from || from == below) {
                    return pivot;
                }
            }
        }
    }

    /** Moves the values below a bar to the front, and returns where the others start. */
    private int moveForward(int from, int to, float bar) {
        int end = from;
        for (int i = from; i < to; i++) {
            float value = sample[i];
            sample[i] = sample[end];
            sample[end] = value;
            end += value < bar ? 1 : 0;
        }
        return end;
    }
}
