package org.reweave.motion;

import org.reweave.compute.Matches;
import org.reweave.image.Quantiles;

/** Finds the one affine motion that most matches agree on, by reweighted least squares from their median. */
final class AffineFit {
    private static final int ROUNDS = 6;

    /** In pixels². Matches that lie within a twentieth of a pixel all agree. */
    private static final float LEAST_SCALE = 0.0025f;

    /** In pixels²: holds slopes at zero when the matches lie along a line or in a cluster. */
    private static final double STIFFNESS = 4;

    /** More zoom or turn than this in one frame is no camera's. */
    private static final float STEEPEST = 0.25f;

    private final Quantiles quantiles = new Quantiles();

    /** The fallback stands in where nothing was matched. */
    Camera of(Matches matches, Camera fallback) {
        Camera fit = new Camera(quantiles.of(matches.u(), 0.5f), 0, 0, quantiles.of(matches.v(), 0.5f), 0, 0);
        if (Float.isNaN(fit.u())) {
            return fallback;
        }
        for (int round = 0; round < ROUNDS; round++) {
            Camera last = fit;
            float scale = quantiles.of(matches.count(), node -> squaredError(matches, node, last), 0.4f);
            fit = refit(matches, last, 2 * scale + LEAST_SCALE);
        }
        return fit;
    }

    private static float squaredError(Matches matches, int node, Camera fit) {
        float x = FlowField.centre(node % matches.u().width());
        float y = FlowField.centre(node / matches.u().width());
        float du = matches.u().data()[node] - fit.uAt(x, y);
        float dv = matches.v().data()[node] - fit.vAt(x, y);
        return du * du + dv * dv;
    }

    private static Camera refit(Matches matches, Camera last, float scale) {
        Regression regression = new Regression();
        for (int node = 0; node < matches.count(); node++) {
            if (matches.has(node)) {
                float texture = matches.xx().data()[node] + matches.yy().data()[node] + 0.01f;
                float agreement = 1 / (1 + squaredError(matches, node, last) / scale);
                regression.add(
                        agreement
                                * agreement
                                * texture
                                / (texture + 1 + matches.miss().data()[node]),
                        FlowField.centre(node % matches.u().width()),
                        FlowField.centre(node / matches.u().width()),
                        matches.u().data()[node],
                        matches.v().data()[node]);
            }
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

        Camera solve() {
            float[] u = plane(3);
            float[] v = plane(4);
            return new Camera(u[0], u[1], u[2], v[0], v[1], v[2]);
        }

        private float[] plane(int term) {
            double xx = covariance(byX, 1) + STIFFNESS;
            double xy = covariance(byX, 2);
            double yy = covariance(byY, 2) + STIFFNESS;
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
