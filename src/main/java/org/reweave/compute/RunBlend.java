package org.reweave.compute;

import org.reweave.image.Plane;

/**
 * Blends one 8-bit plane into another, in runs of eight samples that each move as one. A run's place is cut down to
 * sixteenths of a sample. The source is interpolated linearly there and rounded, and so is the blend.
 */
public interface RunBlend {
    int RUN = 8;

    /** Of a sample, and of a share. */
    int STEPS = 16;

    int STEP_BITS = 4;

    /**
     * A run stays as it is where the source lacks any of the two rows of nine samples at its place.
     *
     * @param shares of the source, from 0 to {@link #STEPS}: one for each run of a row, and the same in all rows
     */
    void blend(Plane source, Axis across, Axis down, int[] shares, Plane into);

    /** One coordinate of each run's first sample in the source, in fixed point. */
    record Axis(long first, long eachRun, long eachRow) {
        public static final int FRACTION_BITS = 24;

        /** Those below a step. */
        public static final int FINE_BITS = FRACTION_BITS - STEP_BITS;

        public long at(int run, int row) {
            return first + eachRun * run + eachRow * row;
        }

        public int wholeAt(int run, int row) {
            return (int) (at(run, row) >> FRACTION_BITS);
        }

        /** Past the whole samples. */
        public int stepsAt(int run, int row) {
            return (int) (at(run, row) >> FINE_BITS) & (STEPS - 1);
        }
    }
}
