package org.reweave.mask.matting;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;

/**
 * How far the outline, shadow and soft edge of letters reach on each side, in pixels. Rays go out from every stroke,
 * and the halo ends after the last step at which they change together.
 */
record HaloProfile(int left, int right, int up, int down) {
    /** A mean change, in levels, that would be seen if it were left. */
    private static final float VISIBLE = 3.5f;

    /** In standard errors. Neighbouring rays are alike, so this is more than independent ones would need. */
    private static final float SIGNIFICANT = 4;

    /**
     * After an even stretch, a change is the far side of an outline or a shadow only if this share of the rays has it.
     */
    private static final float TOGETHER = 0.55f;

    /** Fewer give no reliable mean. */
    private static final int FEWEST_RAYS = 12;

    /** The changes of all rays at one distance from the strokes. */
    private static final class Step {
        private final double[] sums = new double[YccImage.CHANNELS];
        private double squares;
        private int rays;
        private int brighter;
        private int darker;

        void add(YccImage mean, int from, int to) {
            rays++;
            for (int c = 0; c < sums.length; c++) {
                float change = mean.data(c)[to] - mean.data(c)[from];
                sums[c] += change;
                squares += change * change;
            }
            brighter += mean.data(0)[to] > mean.data(0)[from] + VISIBLE ? 1 : 0;
            darker += mean.data(0)[to] < mean.data(0)[from] - VISIBLE ? 1 : 0;
        }

        boolean changes() {
            double change =
                    Math.sqrt(DoubleStream.of(sums).map(sum -> sum * sum).sum());
            return rays >= FEWEST_RAYS && change > VISIBLE * rays && change > SIGNIFICANT * Math.sqrt(squares);
        }

        boolean changesTogether() {
            return changes() && Math.max(brighter, darker) > TOGETHER * rays;
        }
    }

    static HaloProfile measure(YccImage mean, Mask strokes, Rect bounds, int most) {
        int up = reach(rays(mean, strokes, bounds, 0, -1, most));
        int down = reach(rays(mean, strokes, bounds, 0, 1, most));
        // Few rays get out along a line. An outline is as wide that way as across, and a shadow falls as far.
        int least = Math.min(up, down);
        int widest = Math.max(up, down) + 1;
        int left = Math.min(widest, reach(rays(mean, strokes, bounds, -1, 0, most)));
        int right = Math.min(widest, reach(rays(mean, strokes, bounds, 1, 0, most)));
        // Shadows fall downwards, so what is seen only above is the scene's.
        return new HaloProfile(Math.max(left, least), Math.max(right, least), Math.min(up, down + 1), down);
    }

    private static Step[] rays(YccImage mean, Mask strokes, Rect bounds, int dx, int dy, int most) {
        Step[] steps = Stream.generate(Step::new).limit(most + 1L).toArray(Step[]::new);
        int stride = dy * strokes.width() + dx;
        strokes.forEachIndex(i -> {
            int x = i % strokes.width();
            int y = i / strokes.width();
            int clear = 0;
            while (clear < 2 * most + 2
                    && bounds.contains(x + (clear + 1) * dx, y + (clear + 1) * dy)
                    && !strokes.get(x + (clear + 1) * dx, y + (clear + 1) * dy)) {
                clear++;
            }
            boolean blocked = bounds.contains(x + (clear + 1) * dx, y + (clear + 1) * dy);
            // The far half of a ray that meets another stroke lies in that one's halo.
            for (int step = 1; step < Math.min(most + 1, blocked ? clear / 2 : clear); step++) {
                steps[step].add(mean, i + step * stride, i + (step + 1) * stride);
            }
        });
        return steps;
    }

    private static int reach(Step[] steps) {
        int reach = 1;
        for (int step = 2; step < steps.length; step++) {
            boolean adjoining = step == reach + 1 && steps[step].changes();
            reach = adjoining || (steps[step].changesTogether() && steps[step].rays > steps[1].rays / 8) ? step : reach;
        }
        return reach;
    }

    /** The strokes with their halo: a round outline, and what a shadow adds to one side of that. */
    Mask widen(Mask strokes) {
        int round = Math.min(Math.min(left, right), Math.min(up, down));
        Mask result = new Mask(strokes.width(), strokes.height());
        Morphology.grow(strokes, round)
                .forEachRun((y, from, to) -> result.add(
                        Rect.between(from - left + round, y - up + round, to + right - round, y + 1 + down - round)));
        return result;
    }
}
