package org.reweave.mask.find;

import org.reweave.concurrent.Cancellation;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;

/**
 * Places artwork to a small fraction of a pixel, since less leaves an embossed outline. It seeks the scale, place and
 * opacity that leave the least of the frame's edges unexplained, by coordinate descent.
 */
final class ArtworkFit {
    /** The first step in pixels, and how often it is halved. */
    private static final float FIRST_STEP = 0.6f;

    private static final int HALVINGS = 4;
    /** In one direction at one step size, since the start is nearly right. */
    private static final int MOST_MOVES = 3;

    /** The share by which opacity changes in a step of one pixel. */
    private static final float OPACITY_STEP = 0.15f;

    /** Large artwork is first shrunk to this many times its size in the frame, which is as exact and much quicker. */
    private static final float OVERSAMPLED = 4;
    /** Pixels around the start, within which the artwork can move. */
    private static final int MARGIN = 4;
    /** Bounds the noise in a scene that is unblended from a nearly opaque pixel. */
    private static final float LEAST_TRANSMISSION = 0.05f;

    private final Matte artwork;
    private final Rect window;
    private final FloatPlane seen;

    /** The artwork as it lies in the frame, at full opacity, and the opacity that it was laid on with. */
    record Fitted(PlacedLogo logo, float opacity) {}

    /** The artwork's width in the frame, the place of its middle, and its opacity. */
    private record Pose(float width, float x, float y, float opacity) {
        Pose moved(int axis, float step) {
            return new Pose(
                    width + (axis == 0 ? 2 * step : 0),
                    x + (axis == 1 ? step : 0),
                    y + (axis == 2 ? step : 0),
                    opacity * (1 + (axis == 3 ? OPACITY_STEP * step : 0)));
        }
    }

    private ArtworkFit(Matte artwork, Rect window, FloatPlane seen) {
        this.artwork = artwork;
        this.window = window;
        this.seen = seen;
    }

    /** The start is the artwork's scale, the place of its top left corner, and its opacity, each nearly right. */
    static Fitted of(Matte artwork, float scale, Keyframe start, Frame frame, YccConverter colours) {
        float shrunk = Math.min(1, OVERSAMPLED * scale);
        Matte source = artwork.placed(shrunk, 0, 0);
        float width = source.bounds().width() * scale / shrunk;
        float height = source.bounds().height() * scale / shrunk;
        Rect window = new Rect((int) start.x(), (int) start.y(), (int) width, (int) height)
                .grow(MARGIN)
                .intersect(frame.format().bounds());
        ArtworkFit fit =
                new ArtworkFit(source, window, colours.read(frame, window).luma());
        Pose best = fit.descend(new Pose(
                width, (float) start.x() + width / 2, (float) start.y() + height / 2, (float) start.opacity()));
        PlacedLogo placed = fit.place(best);
        return new Fitted(new PlacedLogo(placed.matte().times(1), placed.x(), placed.y()), best.opacity);
    }

    private Pose descend(Pose start) {
        Pose best = start;
        double least = unexplained(best);
        for (int halving = 0; halving <= HALVINGS; halving++) {
            for (int way = 0; way < 8; way++) {
                Cancellation.check();
                for (int move = 0; move < MOST_MOVES; move++) {
                    Pose tried = best.moved(way / 2, Math.scalb(way % 2 == 0 ? FIRST_STEP : -FIRST_STEP, -halving));
                    double cost = unexplained(tried);
                    if (cost >= least) {
                        break;
                    }
                    best = tried;
                    least = cost;
                }
            }
        }
        return best;
    }

    private PlacedLogo place(Pose pose) {
        float scale = pose.width / artwork.bounds().width();
        float x = pose.x - pose.width / 2;
        float y = pose.y - scale * artwork.bounds().height() / 2;
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        return new PlacedLogo(artwork.placed(scale, x - left, y - top), left, top);
    }

    /** The sum of the steps between neighbours that are left when those that the logo would make are taken off. */
    private double unexplained(Pose pose) {
        PlacedLogo logo = place(pose);
        Matte matte = logo.matte().crop(window.shift(-logo.x(), -logo.y()));
        float[] alpha = Filters.scaled(matte.alpha(), pose.opacity).data();
        float[] ink = Filters.scaled(matte.ink().luma(), pose.opacity).data();
        float[] levels = seen.data();
        double sum = 0;
        for (int stride : new int[] {1, seen.width()}) {
            for (int i = 0; i < seen.size() - stride; i++) {
                int j = i + stride;
                int clearer = alpha[i] <= alpha[j] ? i : j;
                float scene = Levels.clamp(
                        (levels[clearer] - ink[clearer]) / Math.max(LEAST_TRANSMISSION, 1 - alpha[clearer]), 0, 255);
                sum += Math.abs(levels[j] - levels[i] - (ink[j] - ink[i]) + (alpha[j] - alpha[i]) * scene);
            }
        }
        return sum;
    }
}
