package org.reweave.sparse.temporal;

import org.reweave.compute.RunBlend;
import org.reweave.motion.AffineMotion;

/** An affine motion in whole numbers, which takes a pixel to its place. */
record FixedAffine(long x, long xAcross, long xDown, long y, long yAcross, long yDown) {

    /** Beyond those of {@link Places}, so that a slope is still exact at the frame's far side. */
    private static final int EXTRA_BITS = RunBlend.Axis.FRACTION_BITS - Places.FRACTION_BITS;

    static final FixedAffine STILL = of(AffineMotion.STILL);

    static FixedAffine of(AffineMotion motion) {
        return new FixedAffine(
                fixed(motion.u() + 0.5),
                fixed(1.0 + motion.ux()),
                fixed(motion.uy()),
                fixed(motion.v() + 0.5),
                fixed(motion.vx()),
                fixed(1.0 + motion.vy()));
    }

    private static long fixed(double pixels) {
        return Math.round(Math.scalb(pixels, Places.FRACTION_BITS + EXTRA_BITS));
    }

    int xOf(int column, int row) {
        return (int) ((x + xAcross * column + xDown * row) >> EXTRA_BITS);
    }

    int yOf(int column, int row) {
        return (int) ((y + yAcross * column + yDown * row) >> EXTRA_BITS);
    }
}
