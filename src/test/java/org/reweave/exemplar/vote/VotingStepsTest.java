package org.reweave.exemplar.vote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

class VotingStepsTest {
    private static final int SIDE = 64;
    private static final Rect HOLE = new Rect(40, 40, 12, 12);

    private static FloatPlane[] plane(int side, IntBinaryOperator value) {
        FloatPlane plane = new FloatPlane(side, side);
        for (int i = 0; i < plane.size(); i++) {
            plane.data()[i] = value.applyAsInt(i % side, i / side);
        }
        return new FloatPlane[] {plane};
    }

    private static PyramidLevel level(int side, Rect hole, int patch, IntBinaryOperator lightness) {
        Mask mask = new Mask(side, side).add(hole);
        return PyramidLevel.of(plane(side, lightness), mask, mask, patch).orElseThrow();
    }

    /** Every patch is matched with the one that lies 30 pixels to the left and 24 up. */
    private static NearestNeighbourField shifted(PyramidLevel level) {
        return NearestNeighbourField.fromSources(
                level,
                IntStream.range(0, SIDE * SIDE).map(i -> i - 24 * SIDE - 30).toArray());
    }

    private static int matchAt(NearestNeighbourField field, int left, int top) {
        return field.matches[top * field.columns + left];
    }

    @Test
    void shouldMeasureTextureByKnownPixelsAlone() {
        FloatPlane ramp = plane(SIDE, (x, y) -> HOLE.contains(x, y) ? 999 : 3 * x + y)[0];

        FloatPlane texture = TextureFeature.of(ramp, new Mask(SIDE, SIDE).add(HOLE));

        // The steps are 3 across and 1 down.
        assertThat(texture.get(20, 20)).isEqualTo(2);
        assertThat(texture.get(39, 45)).isEqualTo(2);
        assertThat(texture.get(45, 45)).isZero();
    }

    @Test
    void shouldTurnWhatHalvingRemovesIntoTexture() {
        PyramidLevel stripes = level(SIDE, HOLE, 3, (x, y) -> x % 2 == 0 ? 20 : 40);

        int pixel = stripes.halved().orElseThrow().pixels()[5 * SIDE / 2 + 5];

        // L is 51 and 102 in bytes. Texture is (20 + 0) / 2 × 2.55 × 2 = 51, and twice the deviation is 51 too.
        assertThat(PyramidLevel.feature(pixel, 0)).isEqualTo(77);
        assertThat(PyramidLevel.feature(pixel, 3)).isEqualTo(Math.round(51 * Math.sqrt(2)));
    }

    @Test
    void shouldCountAKnownPixelFourTimes() {
        PyramidLevel level = level(SIDE, HOLE, 3, (x, y) -> y < 20 ? 20 : 40);

        // Against 51, three known pixels have 102, and six in the hole have 0.
        assertThat(level.difference(44 * SIDE + 39, 5 * SIDE + 5, Float.MAX_VALUE))
                .isEqualTo((4 * 3 + 6) * 51 * 51);
    }

    @Test
    void shouldWeighAVoteByItsCost() {
        NearestNeighbourField field = shifted(level(SIDE, HOLE, 3, (x, y) -> 0));
        Arrays.fill(field.matches, NearestNeighbourField.UNMATCHED);
        field.matches[45 * field.columns + 45] = 10;
        field.matches[43 * field.columns + 43] = 28;
        field.costs[43 * field.columns + 43] = 9 * 20;
        float[] mean = new float[1];

        assertThat(new PatchVoting(field).mean(45, 45, plane(SIDE, (x, y) -> x), mean))
                .isTrue();

        // The patches propose 10 and 28 + 2. A cost of 20 a pixel weighs (20 / 40)², so (10 + 30 / 4) / (1 + 1 / 4).
        assertThat(mean[0]).isCloseTo(14, within(1e-4f));
        assertThat(new PatchVoting(field).mean(48, 45, plane(SIDE, (x, y) -> x), mean))
                .isFalse();
    }

    @Test
    void shouldFollowSourcesAndDoubleTheirOffsetsOnTheFinerLevel() {
        NearestNeighbourField coarse = shifted(level(SIDE, HOLE, 7, (x, y) -> 0));

        NearestNeighbourField fine = coarse.upsampledTo(level(2 * SIDE, new Rect(80, 80, 24, 24), 7, (x, y) -> 0));

        assertThat(matchAt(coarse, 34, 51)).isEqualTo((51 - 24) * SIDE + 34 - 30);
        assertThat(matchAt(coarse, 33, 51)).isEqualTo(NearestNeighbourField.UNMATCHED);
        assertThat(matchAt(fine, 85, 90)).isEqualTo((90 - 48) * 2 * SIDE + 85 - 60);
    }

    @Test
    void shouldInheritEachOffsetFromThePatchWithTheSameMiddle() {
        NearestNeighbourField coarse = shifted(level(SIDE, HOLE, 7, (x, y) -> 0));
        coarse.matches[44 * coarse.columns + 41] = 4 * SIDE + 5;

        NearestNeighbourField fine = coarse.upsampledTo(level(2 * SIDE, new Rect(80, 80, 24, 24), 7, (x, y) -> 0));

        // The middle (44, 47) becomes (88, 94), whose patch starts at (85, 91).
        assertThat(matchAt(fine, 85, 91)).isEqualTo((91 - 2 * 40) * 2 * SIDE + 85 - 2 * 36);
    }

    @Test
    void shouldStartFromSourcesNearEachPatch() {
        NearestNeighbourField field = NearestNeighbourField.random(level(SIDE, HOLE, 3, (x, y) -> 0));

        assertThat(Arrays.stream(field.matches).filter(match -> match != NearestNeighbourField.UNMATCHED))
                .hasSize(14 * 14)
                .allMatch(match -> match % SIDE > 16 && match / SIDE > 16);
    }

    /** (side + 6)² patches touch the hole, and 30,000 is 173.2². */
    @ParameterizedTest
    @CsvSource({"167, 1", "168, 2", "341, 3", "560, 3"})
    void shouldSkipPatchesOnlyInALargeHole(int side, int stride) {
        NearestNeighbourField field =
                NearestNeighbourField.random(level(side + 20, new Rect(10, 10, side, side), 7, (x, y) -> 0));

        assertThat(field.left(5)).isEqualTo(5 * stride);
        assertThat(field.top(5)).isEqualTo(5 * stride);
        assertThat(field.left(field.columns - 1)).isEqualTo(side + 20 - 7);
    }

    /** Noise leads no search to its copy, so only propagation can spread the one right match. */
    @ParameterizedTest
    @CsvSource({"0, 38", "1, 46"})
    void shouldPropagateAMatchWithTheSweep(int iteration, int seeded) {
        int[] noise = new Random(1).ints(30 * 24, 0, 100).toArray();
        PyramidLevel level = level(SIDE, new Rect(40, 40, 7, 7), 3, (x, y) -> 0);
        Arrays.setAll(level.pixels(), i -> noise[i / SIDE % 24 * 30 + i % SIDE % 30]);
        NearestNeighbourField field = NearestNeighbourField.random(level);
        field.matches[seeded * field.columns + seeded] = (seeded - 24) * SIDE + seeded - 30;

        try (Workers workers = new Workers(1)) {
            new PatchMatch(field, 0, workers).improve(iteration);
        }

        assertThat(field.matches).isEqualTo(shifted(level).matches);
    }

    @Test
    void shouldFindAMatchByRandomSearch() {
        PyramidLevel level = level(SIDE, new Rect(50, 50, 1, 1), 3, (x, y) -> 0);
        // A bowl, whose bottom alone is as dark as the patches at the hole.
        Arrays.setAll(
                level.pixels(),
                i -> new Rect(48, 48, 5, 5).contains(i % SIDE, i / SIDE)
                        ? 0
                        : Math.abs(i % SIDE - 11) + Math.abs(i / SIDE - 21));
        NearestNeighbourField field = NearestNeighbourField.fromSources(
                level, IntStream.range(0, SIDE * SIDE).map(i -> 2 * SIDE + 40).toArray());

        try (Workers workers = new Workers(1)) {
            IntStream.range(0, 30).forEach(new PatchMatch(field, 8, workers)::improve);
        }

        assertThat(matchAt(field, 49, 49)).isEqualTo(20 * SIDE + 10);
    }
}
