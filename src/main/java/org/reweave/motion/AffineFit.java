package org.reweave.motion;

import java.util.List;
import org.reweave.compute.Matches;
import org.reweave.image.FloatPlane;
import org.reweave.image.Quantiles;

/** Finds the one affine motion that most matches agree on, by reweighted least squares from their median. */
final class AffineFit {
    private static final int ROUNDS = 6;
    /** More matches than about this many take longer, and change nothing. */
    private static final int MOST_MATCHES = 400;
    /** In pixels². Matches that lie within a twentieth of a pixel all agree. */
    private static final float LEAST_SCALE = 0.0025f;
    /** In pixels²: holds slopes at zero when the matches lie along a line or in a cluster. */
    private static final double SLOPE_RIDGE = 4;
    /** More zoom or turn than this in one frame is no camera's. */
    private static final float STEEPEST = 0.25f;

    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane xs = new FloatPlane();
    private final FloatPlane ys = new FloatPlane();
    private final FloatPlane us = new FloatPlane();
    private final FloatPlane vs = new FloatPlane();
    private final FloatPlane confidence = new FloatPlane();
    private final FloatPlane errors = new FloatPlane();

    /** The fallback stands in where nothing was matched. */
    AffineMotion of(Matches matches, AffineMotion fallback) {
        choose(matches);
        if (xs.size() == 0) {
            return fallback;
        }
        AffineMotion fit = AffineMotion.shift(quantiles.of(us, 0.5f), quantiles.of(vs, 0.5f));
        for (int round = 0; round < ROUNDS; round++) {
            measureErrors(fit);
            fit = refit(2 * quantiles.of(errors, 0.4f) + LEAST_SCALE);
        }
        return fit;
    }

    /** Takes an even share of the matches. */
    private void choose(Matches matches) {
        int step = matches.count() / MOST_MATCHES | 1;
        resize(matches.count());
        int count = 0;
        for (int node = 0, found = 0; node < matches.count(); node++) {
            if (matches.has(node) && found++ % step == 0) {
                float texture = matches.xx().data()[node] + matches.yy().data()[node] + 0.01f;
                xs.data()[count] = FlowField.centre(node % matches.u().width());
                ys.data()[count] = FlowField.centre(node / matches.u().width());
                us.data()[count] = matches.u().data()[node];
                vs.data()[count] = matches.v().data()[node];
                confidence.data()[count++] =
                        texture / (texture + 1 + matches.warpError().data()[node]);
            }
        }
        resize(count);
    }

    private void resize(int count) {
        List.of(xs, ys, us, vs, confidence, errors).forEach(values -> values.reshape(count, 1));
    }

    private void measureErrors(AffineMotion fit) {
        for (int i = 0; i < errors.size(); i++) {
            float du = us.data()[i] - fit.uAt(xs.data()[i], ys.data()[i]);
            float dv = vs.data()[i] - fit.vAt(xs.data()[i], ys.data()[i]);
            errors.data()[i] = du * du + dv * dv;
        }
    }

    private AffineMotion refit(float scale) {
        Regression regression = new Regression();
        for (int i = 0; i < errors.size(); i++) {
            float agreement = scale / (scale + errors.data()[i]);
            regression.add(
                    agreement * agreement * confidence.data()[i],
                    xs.data()[i],
                    ys.data()[i],
                    us.data()[i],
                    vs.data()[i]);
        }
        return regression.solve();
    }

    /** Weighted sums of the products of (1, x, y) with (1, x, y, u, v). */
    private static final class Regression {
        private final double[] plain = new double[5];
        private final double[] byX = new double[5];
        private final double[] byY = new double[5];
        private final double[] terms = {1, 0, 0, 0, 0};

        void add(double weight, float x, float y, float u, float v) {
            terms[1] = x;
            terms[2] = y;
            terms[3] = u;
            terms[4] = v;
            for (int i = 0; i < terms.length; i++) {
                plain[i] += weight * terms[i];
                byX[i] += weight * x * terms[i];
                byY[i] += weight * y * terms[i];
            }
        }

        AffineMotion solve() {
            float[] u = plane(3);
            float[] v = plane(4);
            return new AffineMotion(u[0], u[1], u[2], v[0], v[1], v[2]);
        }

        private float[] plane(int term) {
            double xx = covariance(byX, 1) + SLOPE_RIDGE;
            double xy = covariance(byX, 2);
            double yy = covariance(byY, 2) + SLOPE_RIDGE;
            double determinant = xx * yy - xy * xy;
            float slopeX = limit((yy * covariance(byX, term) - xy * covariance(byY, term)) / determinant);
            float slopeY = limit((xx * covariance(byY, term) - xy * covariance(byX, term)) / determinant);
            return new float[] {
                (float) ((plain[term] - slopeX * plain[1] - slopeY * plain[2]) / plain[0]), slopeX, slopeY
            };
        }

        private double covariance(double[] by, int term) {
            return (by[term] - by[0] * plain[term] / plain[0]) / plain[0];
        }

        private static float limit(double slope) {
            return (float) Math.max(-STEEPEST, Math.min(STEEPEST, slope));
        }
    }
}
