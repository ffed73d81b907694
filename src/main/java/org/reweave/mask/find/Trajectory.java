package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reweave.image.Quantiles;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;

/** Where and how strongly a template showed in each frame of a track. Long stretches without change take no memory. */
final class Trajectory {
    /** A stationary overlay keeps to one pixel in this share of its frames. */
    private static final float STATIONARY_SHARE = 0.9f;

    /** An overlay's path is straight but for its rounding to even pixels, and turns at most once in so many seconds. */
    private static final double STRAIGHT = 1.6;

    private static final double SECONDS_A_TURN = 0.8;

    /** A fade goes on while the opacity is this much above what is measured without the overlay. */
    private static final float ABOVE_FLOOR = 0.05f;

    /** From this share of its usual opacity on, an overlay is taken to have all of it. */
    private static final float FULL = 0.88f;

    /** An end at this share of the usual opacity is no fade. */
    private static final float ABRUPT = 0.6f;

    /** The last so many observations are kept as they are. */
    private static final int RECENT = 256;
    /** Observations are alike within this many pixels, and the next in opacity. */
    private static final float SAME_PIXEL = 0.5f;

    private static final double SAME_OPACITY = 0.2;
    /** The opacity without the overlay is a quantile, the next, of at least this many frames. */
    private static final int FEWEST_FOR_FLOOR = 4;

    private static final float FLOOR = 0.25f;

    private final List<Observation> all = new ArrayList<>();
    private final Quantiles quantiles = new Quantiles(1024);

    /** Those of {@link #all} that are present, until it changes. */
    private @Nullable List<Observation> present;

    void add(Observation next) {
        present = null;
        all.add(next);
        int old = all.size() - RECENT;
        if (old > RECENT && isSame(all.get(old - 1), all.get(old)) && isSame(all.get(old - 1), all.get(old + 1))) {
            all.remove(old);
        }
    }

    /** Bounds a track on a stream that has no end. Its first observation stays, for its length. */
    void forgetAllButRecent() {
        if (all.size() > 2 * RECENT) {
            all.subList(1, all.size() - RECENT).clear();
            present = null;
        }
    }

    private static boolean isSame(Observation one, Observation other) {
        return one.state() == other.state()
                && Math.abs(one.x() - other.x()) < SAME_PIXEL
                && Math.abs(one.y() - other.y()) < SAME_PIXEL
                && Math.abs(one.opacity() - other.opacity()) < SAME_OPACITY;
    }

    List<Observation> present() {
        if (present == null) {
            present = all.stream().filter(Observation::isPresent).toList();
        }
        return present;
    }

    Observation last() {
        return all.get(all.size() - 1);
    }

    /** The observation of a frame of late, or else the earliest. */
    Observation at(double seconds) {
        int index = all.size() - 1;
        while (index > 0 && all.get(index).time().from() > seconds) {
            index--;
        }
        return all.get(index);
    }

    /** From the first frame in which it was present to the last. */
    Span span() {
        return present().stream().map(Observation::time).reduce(Span.NEVER, Span::union);
    }

    float median(ToDoubleFunction<Observation> value) {
        return quantile(value, 0.5f);
    }

    private float quantile(ToDoubleFunction<Observation> value, float share) {
        List<Observation> seen = present();
        return quantiles.of(seen.size(), k -> (float) value.applyAsDouble(seen.get(k)), share);
    }

    /** The distance from its usual place that most frames keep within, in pixels. */
    float spread() {
        return Math.max(spread(Observation::x), spread(Observation::y));
    }

    /** The same along one axis. */
    float spread(ToDoubleFunction<Observation> axis) {
        float usual = median(axis);
        return quantile(each -> Math.abs(axis.applyAsDouble(each) - usual), STATIONARY_SHARE);
    }

    boolean isStationary() {
        return spread() < SAME_PIXEL;
    }

    /** Whether it moves as a program would move it: at an even speed, in straight lines. */
    boolean movesLinearly() {
        return !present().isEmpty() && turns() <= span().length() / SECONDS_A_TURN;
    }

    /** How often it changes its speed or its direction. It must have been present. */
    int turns() {
        List<Keyframe> path = present().stream().map(each -> each.key(1)).toList();
        return Math.max(0, Appearance.simplify(path, STRAIGHT).cardinality() - 2);
    }

    /** The observations from the first faint frame of a fade to the last. There must be a present one. */
    private List<Observation> shown(int margin) {
        int first = 0;
        int last = all.size() - 1;
        while (!all.get(first).isPresent()) {
            first++;
        }
        while (!all.get(last).isPresent()) {
            last--;
        }
        int from = endOfFade(first, -1);
        int to = endOfFade(last, 1);
        float abrupt = ABRUPT * median(Observation::opacity);
        return all.subList(
                Math.max(0, from - (all.get(from).opacity() < abrupt ? margin : 0)),
                Math.min(all.size(), to + 1 + (all.get(to).opacity() < abrupt ? margin : 0)));
    }

    private int endOfFade(int edge, int outward) {
        int beyond = outward > 0 ? all.size() - 1 - edge : edge;
        float usual = median(Observation::opacity);
        // A few frames before the video's end may all be of the fade.
        float floor = beyond < FEWEST_FOR_FLOOR
                ? ABOVE_FLOOR * usual
                : Math.max(
                        0,
                        quantiles.of(
                                beyond, k -> all.get(edge + outward * (k + 1)).opacity(), FLOOR));
        int end = edge;
        for (int k = 1; k <= beyond; k++) {
            Observation next = all.get(end + outward);
            boolean fading = next.opacity() > floor + ABOVE_FLOOR * usual
                    && next.opacity() < all.get(end).opacity() + ABOVE_FLOOR * usual;
            if (!fading && next.state() != Observation.State.UNKNOWN) {
                break;
            }
            end += outward;
        }
        return end;
    }

    /**
     * The track as key frames, which the caller may adjust. Its opacity is measured only in the fades at its ends.
     *
     * @param margin frames that are added to a fade, in which an animation may go on after the template has gone
     */
    Appearance appearance(int margin, UnaryOperator<Keyframe> placing) {
        List<Observation> shown = shown(margin);
        List<Keyframe> keys = new ArrayList<>();
        double[] opacities = new double[shown.size()];
        Arrays.fill(opacities, 1);
        if (all.get(0).time().from() < shown.get(0).time().from()
                || shown.get(0).opacity() < ABRUPT) {
            measureFade(shown, 0, 1, opacities);
        }
        Observation end = shown.get(shown.size() - 1);
        if (last().time().from() > end.time().from() || end.opacity() < ABRUPT) {
            measureFade(shown, shown.size() - 1, -1, opacities);
        }
        for (int k = 0; k < shown.size(); k++) {
            keys.add(placing.apply(shown.get(k).key(opacities[k])));
        }
        return Appearance.through(shown.get(0).time().union(end.time()), keys);
    }

    private void measureFade(List<Observation> shown, int start, int inward, double[] opacities) {
        float usual = median(Observation::opacity);
        for (int k = start; k >= 0 && k < shown.size(); k += inward) {
            float opacity = shown.get(k).opacity() / usual;
            if (opacity >= FULL || shown.get(k).state() == Observation.State.UNKNOWN) {
                return;
            }
            opacities[k] = Math.max(0, opacity);
        }
    }
}
