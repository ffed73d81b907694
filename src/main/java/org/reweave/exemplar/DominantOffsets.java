package org.reweave.exemplar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/**
 * Finds the offsets by which the picture around a hole repeats itself: a period of a pattern, or a step along a line.
 * Each piece of the boundary proposes those that suit it and its neighbours best. For one thread.
 */
final class DominantOffsets {
    /** In pixels: the longest offset each way, and the shortest. Longer finds larger patterns, at quadratic cost. */
    private static final int REACH = 40;

    private static final int SHORTEST = 3;
    private static final int SIDE = 2 * REACH + 1;

    /** In pixels: the width of the boundary, and the side of the squares that cut it into pieces. */
    static final int BOUNDARY = 4;

    private static final int PIECE = 10;

    /** Of a long boundary, only so many pieces are matched: those with the most contrast. */
    private static final int MOST_PIECES = 48;

    /** In pixels: the standard deviation of the weights by which pieces hear their neighbours. */
    private static final float POOLING = 12;

    /** An offset is measured if this share of a piece lands on known pixels. */
    private static final float LEAST_OVERLAP = 0.7f;

    /** The share of a difference in mean that counts. Poisson blending takes away the rest. */
    static final float BIAS_COST = 0.3f;

    /** What an offset costs a neighbour that cannot measure it, as a share of that one's median cost. */
    private static final float UNMEASURED = 0.6f;

    private final Quantiles quantiles = new Quantiles();
    private final float[] counts = new float[SIDE * SIDE];
    private final float[] sums = new float[SIDE * SIDE];
    private final float[] squares = new float[SIDE * SIDE];

    private final FloatPlane padded = new FloatPlane();
    private final FloatPlane known = new FloatPlane();
    private final FloatPlane values = new FloatPlane();
    private final FloatPlane weights = new FloatPlane();

    private record Piece(Rect square, int[] pixels, float contrast) {}

    /** Where an offset cannot be measured, the costs are NaN, and those for its neighbours are a guess. */
    private record Matched(Piece piece, float[] costs, float[] forNeighbours) {}

    /** The offsets of the pieces with most contrast come first. */
    List<Offset> find(FloatPlane luma, Mask hole, int most) {
        pad(luma, hole);
        List<Matched> matched = piecesOf(luma, hole).stream()
                .map(piece -> match(piece, hole.width()))
                .filter(own -> !Float.isNaN(own.forNeighbours[0]))
                .toList();
        List<float[]> pooled = matched.stream().map(own -> pool(own, matched)).toList();
        List<Offset> found = new ArrayList<>();
        // A piece whose best offset is taken needs no other, until all have had their turn.
        for (int turn = 0; turn < most * pooled.size() && found.size() < most; turn++) {
            takeBest(pooled.get(turn % pooled.size()))
                    .filter(best -> found.stream().noneMatch(best::adjoins))
                    .ifPresent(found::add);
        }
        return found;
    }

    private List<Piece> piecesOf(FloatPlane luma, Mask hole) {
        Mask boundary = Morphology.growSquare(hole, BOUNDARY).remove(hole);
        Map<Rect, List<Integer>> bySquare = new LinkedHashMap<>();
        boundary.forEachIndex(pixel -> {
            int x = pixel % hole.width();
            int y = pixel / hole.width();
            // Every second pixel tells as much.
            if ((x + y) % 2 == 0) {
                bySquare.computeIfAbsent(
                                new Rect(x / PIECE * PIECE, y / PIECE * PIECE, PIECE, PIECE), any -> new ArrayList<>())
                        .add(pixel);
            }
        });
        return bySquare.entrySet().stream()
                .map(each -> pieceOf(
                        each.getKey(), each.getValue().stream().mapToInt(i -> i).toArray(), luma))
                .sorted(Comparator.comparingDouble(piece -> -piece.contrast))
                .limit(MOST_PIECES)
                .toList();
    }

    private static Piece pieceOf(Rect square, int[] pixels, FloatPlane luma) {
        double mean =
                IntStream.of(pixels).mapToDouble(i -> luma.data()[i]).average().orElseThrow();
        double contrast = IntStream.of(pixels)
                .mapToDouble(i -> Math.abs(luma.data()[i] - mean))
                .sum();
        return new Piece(square, pixels, (float) contrast);
    }

    private Matched match(Piece piece, int width) {
        Cancellation.check();
        Stream.of(counts, sums, squares).forEach(each -> Arrays.fill(each, 0));
        for (int pixel : piece.pixels) {
            compare(pixel % width, pixel / width);
        }
        float[] costs = new float[SIDE * SIDE];
        for (int i = 0; i < costs.length; i++) {
            float mean = sums[i] / counts[i];
            boolean tooShort = Math.max(Math.abs(i % SIDE - REACH), Math.abs(i / SIDE - REACH)) < SHORTEST;
            costs[i] = tooShort || counts[i] < LEAST_OVERLAP * piece.pixels.length
                    ? Float.NaN
                    : squares[i] / counts[i] - (1 - BIAS_COST) * mean * mean;
        }
        float guess = UNMEASURED * quantiles.of(costs.length, i -> costs[i], 0.5f);
        float[] forNeighbours = new float[costs.length];
        for (int i = 0; i < costs.length; i++) {
            forNeighbours[i] = Float.isNaN(costs[i]) ? guess : costs[i];
        }
        return new Matched(piece, costs, forNeighbours);
    }

    private void pad(FloatPlane luma, Mask hole) {
        padded.reshape(luma.width() + 2 * REACH, luma.height() + 2 * REACH).fill(0);
        known.reshape(padded.width(), padded.height()).fill(0);
        hole.copy().invert().forEachRun((y, from, to) -> {
            int start = (y + REACH) * padded.width() + REACH + from;
            System.arraycopy(luma.data(), y * luma.width() + from, padded.data(), start, to - from);
            Arrays.fill(known.data(), start, start + to - from, 1);
        });
    }

    /** Adds a pixel's differences from all known ones within reach. They are gathered, so that the loops vectorise. */
    private void compare(int x, int y) {
        Rect near = new Rect(x, y, SIDE, SIDE);
        float own = padded.get(x + REACH, y + REACH);
        float[] differences = values.crop(padded, near).data();
        float[] counted = weights.crop(known, near).data();
        for (int i = 0; i < counts.length; i++) {
            differences[i] = counted[i] * (differences[i] - own);
            counts[i] += counted[i];
        }
        for (int i = 0; i < counts.length; i++) {
            sums[i] += differences[i];
            squares[i] += differences[i] * differences[i];
        }
    }

    private float[] pool(Matched own, List<Matched> all) {
        float[] pooled = own.costs.clone();
        for (Matched other : all) {
            double distance = Math.hypot(
                    own.piece.square.x() - other.piece.square.x(), own.piece.square.y() - other.piece.square.y());
            if (distance > 0 && distance < 2 * POOLING) {
                float weight = (float) Math.exp(-distance * distance / (2 * POOLING * POOLING))
                        * other.piece.pixels.length
                        / own.piece.pixels.length;
                float[] theirs = other.forNeighbours;
                for (int i = 0; i < pooled.length; i++) {
                    pooled[i] += weight * theirs[i];
                }
            }
        }
        return pooled;
    }

    private Optional<Offset> takeBest(float[] costs) {
        int best = -1;
        float least = Float.POSITIVE_INFINITY;
        for (int i = 0; i < costs.length; i++) {
            if (costs[i] < least) {
                least = costs[i];
                best = i;
            }
        }
        if (best < 0) {
            return Optional.empty();
        }
        costs[best] = Float.NaN;
        return Optional.of(new Offset(best % SIDE - REACH, best / SIDE - REACH));
    }
}
