package org.reweave.compute;

import org.reweave.image.Plane;

/** Samples a plane between its pixels. Beyond the plane's edge, the edge repeats. */
public interface Warp {
    int TAPS = 6;

    /** How many taps lie before the pixel that a point follows. */
    int TAPS_BEFORE = 2;

    /** Sets the value of each point, on the working scale. Points must lie within a pixel of the plane. */
    void sample(Plane source, Filter filter, Points points);

    /** A separable filter: for each tap, its weight as a cubic in the point's fraction, highest power first. */
    enum Filter {
        /**
         * A Hermite spline whose slopes come from four neighbours. It is about as sharp as Lanczos-3, but amplifies
         * next to nothing, so a picture can pass through it again and again.
         */
        SHARP(
                0.15f, -0.3f, 0.15f, 0, -0.65f, 1.45f, -0.8f, 0, 1.2f, -2.2f, 0, 1, -1.2f, 1.4f, 0.8f, 0, 0.65f, -0.5f,
                -0.15f, 0, -0.15f, 0.15f, 0, 0),
        /** Gives weight to the two nearest pixels alone. */
        LINEAR(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);

        @SuppressWarnings("ImmutableEnumChecker")
        private final float[] cubics;

        Filter(float... cubics) {
            this.cubics = cubics;
        }

        public float[] cubics() {
            return cubics;
        }

        public float weight(int tap, float t) {
            return ((cubics[4 * tap] * t + cubics[4 * tap + 1]) * t + cubics[4 * tap + 2]) * t + cubics[4 * tap + 3];
        }
    }
}
