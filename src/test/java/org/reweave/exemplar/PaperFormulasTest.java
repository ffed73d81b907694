package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.device.Devices;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Each formula against arithmetic that can be followed on paper. Equations have Koochari and Soryani's numbers. */
class PaperFormulasTest {
    private static final int SIDE = 21;

    /** 9×9 around (10, 10). With the hole from column 10 on, its columns 6 to 9 are known. */
    private static final Rect PATCH = Rect.around(10, 10, 4);

    private static FloatPlane[] plane(int width, int height, IntBinaryOperator value) {
        FloatPlane plane = new FloatPlane(width, height);
        for (int i = 0; i < plane.size(); i++) {
            plane.data()[i] = value.applyAsInt(i % width, i / width);
        }
        return new FloatPlane[] {plane};
    }

    /** The hole is where {@code side} is not negative, and holds a value that would spoil any sum. */
    private static FillState state(int patch, IntBinaryOperator side, IntBinaryOperator lightness) {
        return new FillState(
                new Mask().above(plane(SIDE, SIDE, side)[0], -0.5f),
                plane(SIDE, SIDE, (x, y) -> side.applyAsInt(x, y) >= 0 ? 9999 : lightness.applyAsInt(x, y)),
                patch);
    }

    /**
     * L = 4x + 3y, so the gradient is (4, 3) and the isophote (-3, 4). Each front leaves 10 pixels of a 5×5 patch
     * known, so C = 0.4 (equation 1). D = |isophote · normal| / 100 (equation 2) is 0.03, 0.04 or 0.01 / √2.
     */
    @ParameterizedTest
    @CsvSource({
        // Equation 3, with our 0.02: 0.4 × (D + 0.02). Equations 4 and 5: 0.5 × (0.3 × 0.4 + 0.7) + 0.5 × D.
        "1, 0, 0.02, 0.425",
        "0, 1, 0.024, 0.43",
        "1, 1, 0.0108284, 0.4135355"
    })
    void shouldGiveEachPapersPriority(int normalX, int normalY, float criminisi, float anupam) {
        FillState state = state(5, (x, y) -> normalX * (x - 10) + normalY * (y - 10), (x, y) -> 4 * x + 3 * y);

        assertThat(Priority.criminisi().of(state, 10, 10)).isCloseTo(criminisi, within(1e-6f));
        assertThat(Priority.anupam().of(state, 10, 10)).isCloseTo(anupam, within(1e-6f));
        // Whichever way the front runs, g = |(4, 3)| + 30 = 35, and 0.4 × (35 + ln 36) = 0.4 × 38.583519.
        assertThat(Priority.pradhan().of(state, 10, 10)).isCloseTo(15.433408f, within(1e-4f));
    }

    /** L = y², so the gradients in the rows 8 to 12 are 16, 18, 20, 22 and 24, all along the front. */
    @Test
    void shouldTakeTheStrongestGradientForCriminisiAndTheMeanForPradhan() {
        FillState state = state(5, (x, y) -> x - 10, (x, y) -> y * y);

        // 0.4 × (0.24 + 0.02)
        assertThat(Priority.criminisi().of(state, 10, 10)).isCloseTo(0.104f, within(1e-6f));
        // g = 20 + 30, and 0.4 × (50 + ln 51) = 0.4 × 53.931826
        assertThat(Priority.pradhan().of(state, 10, 10)).isCloseTo(21.57273f, within(1e-4f));
    }

    @Test
    void shouldGiveFilledPixelsTheirPatchsConfidenceByEquation6() {
        FillState state = state(5, (x, y) -> x - 10, (x, y) -> 50);

        state.copy(0, state.patchAround(10, 10));

        // The columns 10 to 12 of five rows now have 0.4. The next patch holds two of them: 10 × 0.4 / 25.
        assertThat(state.confidenceIn(state.patchAround(13, 10))).isCloseTo(0.16f, within(1e-6f));
        assertThat(state.shareFilled()).isEqualTo(15.0 / (11 * 21));
    }

    @Test
    void shouldTakePatchesByTheirLatestPriority() {
        FillState state = state(5, (x, y) -> x - 10, (x, y) -> 50);
        int[] peak = {7};
        PlainPriority nearPeak = (any, x, y) -> 100 - Math.abs(y - peak[0]);
        FillFront front = new FillFront(state, nearPeak);
        front.update(state.bounds());
        peak[0] = 16;
        front.update(new Rect(10, 0, 1, 9));

        // The rows up to 8 have fallen to 92 or less. Row 9 still has 100 - 2.
        assertThat(front.takeHighest()).contains(Rect.around(10, 9, 2));
    }

    private static PatchQuery query(PatchDistance distance, Norm norm, FillState state, Exemplars exemplars) {
        PatchQuery query = new PatchQuery(norm, 11 * 11);
        distance.describe(state, PATCH, exemplars, query);
        return query;
    }

    private static Exemplars exemplar(int side, IntBinaryOperator lightness) {
        return Exemplars.of(plane(side, side, lightness), new Mask(side, side), side);
    }

    /**
     * The exemplar is off by 2 at the 36 known pixels. It is off by 10 at the unknown ones, of which two corners count
     * 0.00001 each to break ties.
     */
    @ParameterizedTest
    @CsvSource({"SQUARED, 144.002", "ABSOLUTE, 72.0002", "LARGEST, 2"})
    void shouldCompareKnownPixelsAlone(Norm norm, float expected) {
        Exemplars exemplar = exemplar(9, (x, y) -> x < 4 ? 52 : 60);

        PatchQuery query = query(new KnownPixelDistance(), norm, state(9, (x, y) -> x - 10, (x, y) -> 50), exemplar);

        assertThat(query.distanceTo(exemplar.features(), 0, Float.MAX_VALUE)).isCloseTo(expected, within(1e-4f));
    }

    @Test
    void shouldWeighPatchRingAndPrefillByEquation9() {
        PatchDistance distance = new EnlargedPatchDistance();
        Rect inner = new Rect(1, 1, 9, 9);
        Exemplars exemplar = exemplar(11, (x, y) -> 50 + (inner.contains(x, y) ? (x < 5 ? 1 : 3) : (x < 5 ? 2 : 40)));

        PatchQuery query = query(distance, Norm.SQUARED, state(9, (x, y) -> x - 10, (x, y) -> 50), exemplar);

        // 36 known pixels in the patch, 11 + 4 + 4 in the ring, and 45 prefilled with 50. The rest of the ring is left.
        // α × 36 × 1² + β × 19 × 2² + λ × 45 × 3² = 36 + 0.5 × 76 + 0.4 × 405
        assertThat(query.distanceTo(exemplar.features(), 0, Float.MAX_VALUE)).isCloseTo(236, within(0.01f));
        // The paper's PatchScale of 1.3 makes 11.7 of 9 and 27.3 of 21, whose nearest odd sides are 11 and 27.
        assertThat(distance.margin(9)).isEqualTo(1);
        assertThat(distance.margin(21)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "6, 8"})
    void shouldPrefillHarmonicallyAndFadeThatTermAtAnEdge(int slopeX, int slopeY) {
        FillState state = state(9, (x, y) -> x - 10, (x, y) -> slopeX * x + slopeY * (y - 10));
        Exemplars exemplar = exemplar(11, (x, y) -> 0);

        PatchQuery query = query(new EnlargedPatchDistance(), Norm.SQUARED, state, exemplar);

        int term = 0;
        while (query.offsets()[term] != exemplar.offsetOf(0, 8, 5)) {
            term++;
        }
        // In the middle row, the least gradient (equation 8) continues column 9. The known pixels' mean is 7.5 slopes.
        assertThat(query.values()[term]).isCloseTo(9f * slopeX, within(0.5f));
        // 27 parallel gradients of 10 have an energy of 2700, and 0.4 × (1 - (2700 / 2700.25)⁴) = 0.000148.
        assertThat(query.weights()[term]).isCloseTo(0.000148f, withinPercentage(1));
    }

    /** A quarter of 100×60 is 25 and 15. A perfect match lies one pixel beyond that, and a fair one just within. */
    @ParameterizedTest
    @CsvSource({"25, 0", "-25, 0", "0, 15", "0, -15"})
    void shouldSearchAQuarterOfThePictureToEachSideByEquation10(int dx, int dy) {
        FloatPlane[] lab = plane(100, 60, (x, y) -> 0);
        lab[0].set(50 + dx, 30 + dy, 6);
        lab[0].set(50 + dx + Integer.signum(dx), 30 + dy + Integer.signum(dy), 7);
        Mask none = new Mask(100, 60);
        PatchQuery seven = new PatchQuery(Norm.SQUARED, 1);
        seven.add(0, 7, 1);
        try (Kernels kernels = Devices.cpu(1)) {
            PatchSearch search = new ExhaustiveSearch(kernels.patchScan(), 0.25f);
            search.prepare(Exemplars.of(lab, none, 3), Norm.SQUARED);

            assertThat(search.find(new FillState(none, lab, 3), new Rect(50, 30, 3, 3), seven))
                    .isEqualTo((30 + dy) * 100 + 50 + dx);
        }
    }

    /** Dahmen's figure 2: c × 81 = 48.6, so an index has the 49 pixels nearest to its corner or edge. */
    @ParameterizedTest
    @CsvSource({
        // Within √29 of an edge's middle lie 9, 9, 9, 9, 7 and 5 pixels of the nearest columns, which is 48. The last
        // is a corner of the fifth column, at √32. So the left index has all 36 known pixels, and the right one 5.
        "0, 1, 36",
        "2, 1, 5"
    })
    void shouldIndexThePixelsNearestToAnEdge(int anchorX, int anchorY, int known) {
        SubsetIndex index = new SubsetIndex(exemplar(9, (x, y) -> x * y), anchorX, anchorY, 2);

        assertThat(index.coverage(state(9, (x, y) -> -1, (x, y) -> 0), PATCH)).isEqualTo(49);
        assertThat(index.coverage(state(9, (x, y) -> x - 10, (x, y) -> 0), PATCH))
                .isEqualTo(known);
    }

    @Test
    void shouldDescendFromAShortlistToTheBestMatchNearby() {
        Exemplars all =
                Exemplars.of(plane(SIDE, SIDE, (x, y) -> Math.abs(x - 12) + Math.abs(y - 5)), new Mask(SIDE, SIDE), 3);
        PatchQuery zero = new PatchQuery(Norm.SQUARED, 1);
        zero.add(0, 0, 1);

        assertThat(new Reranker(all, zero)
                        .consider(all, new int[] {0, all.count() - 1})
                        .best())
                .isEqualTo(5 * SIDE + 12);
    }
}
