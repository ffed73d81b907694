package org.reweave.motion;

import java.util.List;
import org.reweave.compute.Matches;
import org.reweave.compute.Shader;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Quantiles;

/** Finds the dominant affine motion of matches, by iteratively reweighted least squares from their median. */
final class AffineFit {
    /** Of reweighting. The median is a close start. */
    private static final int ROUNDS = 6;
    /** In pixels. A round that moves no match by more is the last. */
    private static final float SETTLED = 0.03f;

    /** More matches than about this many take longer, and change nothing. */
    private static final int MOST_MATCHES = 400;
    /** In pixels². Matches that lie within a twentieth of a pixel all agree. */
    private static final float LEAST_SCALE = 0.0025f;

    /** The share of the matches that is taken to follow the dominant motion, and sets the scale of errors. */
    private static final float INLIERS = 0.4f;

    /**
     * A match on an edge says little of the motion along it. At 1 it would say nothing, and stripes would have no fit.
     */
    private static final float ANISOTROPY = 0.6f;

    /** A match counts half when its squared gradient is this many times its warp error. */
    private static final float FAINT_TEXTURE = 2;

    /** In pixels²: holds slopes at zero when the matches lie along a line or in a cluster. */
    private static final float SLOPE_RIDGE = 4;
    /** More zoom or turn than this in one frame is no camera's. */
    private static final float STEEPEST = 0.25f;

    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane xs = new FloatPlane();
    private final FloatPlane ys = new FloatPlane();
    private final FloatPlane us = new FloatPlane();
    private final FloatPlane vs = new FloatPlane();

    // Each match's structure tensor, scaled to a trace of 2.
    private final FloatPlane xx = new FloatPlane();
    private final FloatPlane xy = new FloatPlane();

    private final FloatPlane confidence = new FloatPlane();
    private final FloatPlane errors = new FloatPlane();

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("ROUNDS", ROUNDS)
                .define("SETTLED", SETTLED)
                .define("MOST_MATCHES", MOST_MATCHES)
                .define("LEAST_SCALE", LEAST_SCALE)
                .define("INLIERS", INLIERS)
                .define("ANISOTROPY", ANISOTROPY)
                .define("FAINT_TEXTURE", FAINT_TEXTURE)
                .define("SLOPE_RIDGE", SLOPE_RIDGE)
                .define("STEEPEST", STEEPEST)
                .define("QUANTILE_SAMPLE", Quantiles.USUAL_SAMPLE);
    }

    /** The fallback stands in where nothing was matched. */
    AffineMotion of(Matches matches, AffineMotion fallback) {
        choose(matches);
        if (xs.size() == 0) {
            return fallback;
        }
        AffineMotion fit = AffineMotion.shift(quantiles.of(us, 0.5f), quantiles.of(vs, 0.5f));
        for (int round = 0; round < ROUNDS; round++) {
            measureErrors(fit);
            AffineMotion last = fit;
            fit = refit(2 * quantiles.of(errors, INLIERS) + LEAST_SCALE);
            if (hasSettled(fit.plus(last, -1), matches)) {
                break;
            }
        }
        return fit;
    }

    private static boolean hasSettled(AffineMotion change, Matches matches) {
        float width = FlowField.centre(matches.u().width());
        float height = FlowField.centre(matches.u().height());
        float shift = Math.abs(change.uAt(width / 2, height / 2)) + Math.abs(change.vAt(width / 2, height / 2));
        float slopes = width * (Math.abs(change.ux()) + Math.abs(change.vx()))
                + height * (Math.abs(change.uy()) + Math.abs(change.vy()));
        return shift + slopes / 2 < SETTLED;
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
                xx.data()[count] = 1
                        + ANISOTROPY * (matches.xx().data()[node] - matches.yy().data()[node]) / texture;
                xy.data()[count] = ANISOTROPY * 2 * matches.xy().data()[node] / texture;
                confidence.data()[count++] = texture
                        / (texture + FAINT_TEXTURE * (1 + matches.warpError().data()[node]));
            }
        }
        resize(count);
    }

    private void resize(int count) {
        List.of(xs, ys, us, vs, xx, xy, confidence, errors).forEach(values -> values.reshape(count, 1));
    }

    private void measureErrors(AffineMotion fit) {
        for (int i = 0; i < errors.size(); i++) {
            float du = us.data()[i] - fit.uAt(xs.data()[i], ys.data()[i]);
            float dv = vs.data()[i] - fit.vAt(xs.data()[i], ys.data()[i]);
            errors.data()[i] = xx.data()[i] * du * du + 2 * xy.data()[i] * du * dv + (2 - xx.data()[i]) * dv * dv;
        }
    }

    private AffineMotion refit(float scale) {
        AffineLeastSquares equations = new AffineLeastSquares(1, 1);
        float total = 0;
        float x = 0;
        float y = 0;
        for (int i = 0; i < errors.size(); i++) {
            float agreement = scale / (scale + errors.data()[i]);
            float weight = agreement * agreement * confidence.data()[i];
            equations.addFlow(
                    xs.data()[i], ys.data()[i], us.data()[i], vs.data()[i], weight, xx.data()[i], xy.data()[i]);
            total += weight;
            x += weight * xs.data()[i];
            y += weight * ys.data()[i];
        }
        return limited(equations.solve(0, SLOPE_RIDGE), x / total, y / total);
    }

    /** Limits the slopes, and keeps the motion at the matches' centroid. */
    private static AffineMotion limited(AffineMotion fit, float x, float y) {
        AffineMotion excess =
                new AffineMotion(0, excess(fit.ux()), excess(fit.uy()), 0, excess(fit.vx()), excess(fit.vy()));
        return fit.plus(excess, -1).plus(excess.shiftAt(x, y), 1);
    }

    private static float excess(float slope) {
        return slope - Levels.clamp(slope, -STEEPEST, STEEPEST);
    }
}
