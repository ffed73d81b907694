package org.reweave.image;

import java.util.Arrays;

/** Estimates quantiles from an even sample of the values, leaving out NaN. It is owned by one thread. */
public final class Quantiles {
    private static final int SAMPLE = 256;

    private final float[] sample = new float[SAMPLE];

    /** A value for each index. */
    @FunctionalInterface
    public interface Values {
        float at(int index);
    }

    public float of(FloatPlane plane, float share) {
        return of(plane.size(), i -> plane.data()[i], share);
    }

    /** The value that a share of all lie below, or NaN if there is none. */
    public float of(int count, Values values, float share) {
        int step = (count / SAMPLE + 1) | 1;
        int taken = 0;
        // Where most values are NaN, further passes between the first one's steps fill the sample up.
        for (int start = 0; start < step && taken < SAMPLE / 2; start++) {
            for (int i = start; i < count && taken < SAMPLE; i += step) {
                sample[taken] = values.at(i);
                taken += Float.isNaN(sample[taken]) ? 0 : 1;
            }
        }
        Arrays.sort(sample, 0, taken);
        return taken == 0 ? Float.NaN : sample[(int) (share * (taken - 1) + 0.5f)];
    }
}
