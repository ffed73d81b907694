package org.reweave.mask.matting;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextLine;

/** Looks for a plate behind letters: straight, level edges on all four sides, or on two that run out of the window. */
final class PlateFinder {
    /** The least step across a plate's edge, in levels. */
    private static final float LEAST_STEP = 9;

    /** The share of an edge along which it may be unseen, since the scene has the plate's colour there. */
    private static final float UNSEEN = 0.3f;

    /** The margins above and below the letters differ by at most this share of a line's height. */
    private static final float LOPSIDED = 0.5f;

    /** This share of a plate's step lies between two rows. A soft outline has less. */
    private static final float SHARP = 0.48f;
    /** A plate's edge goes on while it has this step, and {@link #OF_USUAL} of its usual one. */
    private static final float FAINT_STEP = 0.6f * LEAST_STEP;

    private static final float OF_USUAL = 0.25f;
    /** A top and a bottom edge with this sum of steps make a plate even if its sides are unseen. */
    private static final float CERTAIN_STEPS = 8 * LEAST_STEP;

    private final YccImage image;
    private final int lineHeight;
    private final Quantiles quantiles = new Quantiles();

    /** A level edge between a row and the one above it, and the step from outside to inside as a unit vector. */
    private record Edge(int row, int inward, float strength, float[] direction) {}

    private PlateFinder(YccImage image, int lineHeight) {
        this.image = image;
        this.lineHeight = lineHeight;
    }

    /** The image is a mean over time. */
    static Optional<Rect> find(YccImage image, Rect letters, int lineHeight) {
        if (letters.height() > TextLine.ELONGATED * letters.width()) {
            return new PlateFinder(image.map(Filters::transposed), lineHeight)
                    .around(letters.transposed())
                    .map(Rect::transposed);
        }
        return letters.isEmpty() ? Optional.empty() : new PlateFinder(image, lineHeight).around(letters);
    }

    private Optional<Rect> around(Rect letters) {
        Optional<Edge> top = edge(letters, letters.y() - 1, 1);
        Optional<Edge> bottom = edge(letters, letters.bottom() + 1, -1);
        if (top.isEmpty()
                || bottom.isEmpty()
                || Math.abs(top.get().row + bottom.get().row - letters.y() - letters.bottom())
                        > LOPSIDED * lineHeight) {
            return Optional.empty();
        }
        OptionalInt left = end(top.get(), bottom.get(), letters.x(), -1);
        OptionalInt right = end(top.get(), bottom.get(), letters.right(), 1);
        return left.isPresent() && right.isPresent()
                ? Optional.of(Rect.between(left.getAsInt(), top.get().row, right.getAsInt(), bottom.get().row))
                : Optional.empty();
    }

    /** The strongest edge that runs the whole length of the letters, on one side of them. */
    private Optional<Edge> edge(Rect letters, int first, int inward) {
        return IntStream.iterate(
                        first,
                        row -> row >= 2 && row < image.height() - 1 && Math.abs(row - first) < lineHeight,
                        row -> row - inward)
                .mapToObj(row -> edgeAt(letters, row, inward))
                .filter(edge -> edge.strength > LEAST_STEP
                        && medianStep(letters, edge, 1) > SHARP * medianStep(letters, edge, 2))
                .max(Comparator.comparingDouble(edge -> edge.strength + medianStep(letters, edge, 1)));
    }

    private Edge edgeAt(Rect letters, int row, int inward) {
        float[] direction = new float[YccImage.CHANNELS];
        float length = 0;
        for (int c = 0; c < direction.length; c++) {
            int channel = c;
            direction[c] = quantiles.of(letters.width(), i -> inward * step(channel, letters.x() + i, row, 2), 0.5f);
            length += direction[c] * direction[c];
        }
        for (int c = 0; c < direction.length; c++) {
            direction[c] /= (float) Math.sqrt(length) + 1e-3f;
        }
        Edge edge = new Edge(row, inward, 0, direction);
        return new Edge(
                row, inward, quantiles.of(letters.width(), i -> along(edge, letters.x() + i, 2), UNSEEN), direction);
    }

    private float medianStep(Rect letters, Edge edge, int reach) {
        return quantiles.of(letters.width(), i -> along(edge, letters.x() + i, reach), 0.5f);
    }

    private float step(int channel, int x, int row, int reach) {
        return image.channels()[channel].get(x, row + reach - 1) - image.channels()[channel].get(x, row - reach);
    }

    private float along(Edge edge, int x, int reach) {
        float sum = 0;
        for (int c = 0; c < YccImage.CHANNELS; c++) {
            sum += edge.inward * edge.direction[c] * step(c, x, edge.row, reach);
        }
        return sum;
    }

    private float contrast(int x, int row) {
        return Math.abs(step(0, x, row, 2)) + Math.abs(step(1, x, row, 2)) + Math.abs(step(2, x, row, 2));
    }

    /** Where both edges stop. There must be an upright edge near there, unless they reach the window's side. */
    private OptionalInt end(Edge top, Edge bottom, int start, int outward) {
        float least = Math.max(FAINT_STEP, OF_USUAL * Math.min(top.strength, bottom.strength));
        int last = Math.max(0, Math.min(image.width() - 1, start));
        int both = last;
        for (int x = last; x >= 0 && x < image.width() && Math.abs(x - last) <= lineHeight / 4; x += outward) {
            float upper = contrast(x, top.row);
            float lower = contrast(x, bottom.row);
            both = Math.min(upper, lower) > least ? x : both;
            last = x == both || (Math.max(upper, lower) > 3 * least && Math.abs(x - both) < 2 * lineHeight) ? x : last;
        }
        if (last == 0 || last == image.width() - 1) {
            return OptionalInt.of(last == 0 ? 0 : image.width());
        }
        int stop = last;
        int from = Math.max(2, outward < 0 ? stop - lineHeight / 2 : Math.max(start + 1, stop - lineHeight));
        int to = Math.min(
                image.width() - 2, outward < 0 ? Math.min(start - 1, stop + lineHeight) : stop + lineHeight / 2);
        return IntStream.rangeClosed(from, to)
                .filter(x -> side(top, bottom, x, 2) > FAINT_STEP)
                .boxed()
                .max(Comparator.comparingDouble(x -> side(top, bottom, x, 2) + side(top, bottom, x, 1)))
                .map(OptionalInt::of)
                .orElse(top.strength + bottom.strength > CERTAIN_STEPS ? OptionalInt.of(stop) : OptionalInt.empty());
    }

    private float side(Edge top, Edge bottom, int x, int reach) {
        return quantiles.of(
                bottom.row - top.row,
                i -> {
                    float sum = 0;
                    for (FloatPlane plane : image.channels()) {
                        sum += Math.abs(plane.get(x + reach - 1, top.row + i) - plane.get(x - reach, top.row + i));
                    }
                    return sum;
                },
                UNSEEN);
    }
}
