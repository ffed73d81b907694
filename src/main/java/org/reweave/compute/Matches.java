package org.reweave.compute;

import org.reweave.image.FloatPlane;

/**
 * What {@link PatchFlow} found at each node. Where it found nothing, every plane is NaN.
 *
 * @param u the motion across, in pixels
 * @param v the motion down
 * @param warpError the variance of the difference between the patch and its match
 * @param bias the mean of that difference: how much lighter the match is
 * @param mean of the patch
 * @param variance of the patch
 * @param xx with xy and yy, the covariance of the patch's gradients: how firmly it is held in each direction
 */
public record Matches(
        FloatPlane u,
        FloatPlane v,
        FloatPlane warpError,
        FloatPlane bias,
        FloatPlane mean,
        FloatPlane variance,
        FloatPlane xx,
        FloatPlane xy,
        FloatPlane yy) {
    public Matches() {
        this(
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane(),
                new FloatPlane());
    }

    public FloatPlane[] planes() {
        return new FloatPlane[] {u, v, warpError, bias, mean, variance, xx, xy, yy};
    }

    public int count() {
        return u.size();
    }

    public boolean has(int node) {
        return !Float.isNaN(warpError.data()[node]);
    }
}
