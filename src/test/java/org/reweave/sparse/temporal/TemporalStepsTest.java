package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Grid;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.motion.AffineMotion;
import org.reweave.testing.Ground;

/** Single steps of the temporal filter, whose faults the others hide in a whole run. */
class TemporalStepsTest {
    private static final Rect FRAME = Rect.ofSize(160, 120);
    private static final Ground GROUND = new Ground(1);

    @AutoClose
    private final Kernels kernels = Devices.cpu(1);

    private final Mosaic mosaic = new Mosaic(FRAME, 8, kernels.resample());
    private final AlignmentSamples subset = new AlignmentSamples();

    private static Grid grid(Rect size, DoubleBinaryOperator value) {
        Grid grid = new Grid(size, 0, 0);
        for (int i = 0; i < size.area(); i++) {
            int y = i / size.width();
            grid.plane().data()[i] = (float) value.applyAsDouble(i % size.width(), y);
        }
        return grid;
    }

    private static CanvasPicture picture(DoubleBinaryOperator value) {
        return new CanvasPicture.OfGrid(grid(FRAME, value));
    }

    /** One in the middle of each square of a side. */
    private static Samples samples(int side, DoubleBinaryOperator value) {
        Samples samples = new Samples();
        int across = FRAME.width() / side;
        samples.reshape(across * (FRAME.height() / side), 1);
        for (int i = 0; i < samples.count(); i++) {
            samples.place(i, i % across * side + side / 2, i / across * side + side / 2);
            samples.setValue(i, 0, (int) Math.round(value.applyAsDouble(samples.x(i), samples.y(i))));
        }
        return samples;
    }

    @Test
    void shouldReadResidualsAndGradientsUnderAView() {
        CanvasPicture ramp = picture((x, y) -> 2 * x + 3 * y);
        float[] found = new float[AlignmentSamples.MOST];
        subset.choose(samples(40, (x, y) -> 200), 0);

        subset.residuals(AffineMotion.shift(1, 2), ramp, found);
        // The first sample lies at (20, 20).
        assertThat(found[0]).isEqualTo(200 - (2 * 21 + 3 * 22));

        subset.gradients(ramp, 0, 4, new float[found.length], found);
        assertThat(found[0]).isEqualTo(3);
    }

    @Test
    void shouldReadPixelsAndGridsAStepAwayAndKnowTheirCells() {
        CanvasPicture pixels = new CanvasPicture.OfPixels(
                Ground.draw(Ground.format(40, 40), (x, y) -> 2 * x + 3 * y).plane(0));
        CanvasPoints point = new CanvasPoints();
        point.resize(1);
        point.xs[0] = 10;
        point.ys[0] = 20;
        float[] found = new float[1];

        pixels.read(point, 1.5f, 2, found);

        assertThat(found).containsExactly(2 * 11.5f + 3 * 22);
        assertThat(pixels.cell()).isEqualTo(1);
        assertThat(new CanvasPicture.OfGrid(new Grid(FRAME, 2, 2)).cell()).isEqualTo(4);
    }

    @Test
    void shouldAlignSamplesToATenthOfAPixelPastAMovingObject() {
        DoubleBinaryOperator scene = (x, y) -> GROUND.at(x / 4, y / 4);
        subset.choose(samples(4, (x, y) -> x < 24 ? 255 : scene.applyAsDouble(x + 2.5, y - 1.5)), 0);
        CanvasPicture last = picture(scene);

        AffineMotion view = new SampleAligner(FRAME, subset).align(AffineMotion.STILL, List.of(last));

        assertThat(view.uAt(80, 60)).isCloseTo(2.5f, within(0.1f));
        assertThat(view.vAt(80, 60)).isCloseTo(-1.5f, within(0.1f));
    }

    @Test
    void shouldTellACutOnlyByASuddenRiseOfTheResiduals() {
        CutDetector cuts = new CutDetector();
        CanvasPicture other = picture(new Ground(2)::at);
        subset.choose(samples(4, GROUND::at), 0);

        assertThat(cuts.isCut(subset, AffineMotion.STILL, picture(GROUND::at))).isFalse();
        assertThat(cuts.isCut(subset, AffineMotion.STILL, other)).isTrue();
        assertThat(cuts.isCut(subset, AffineMotion.STILL, other)).isFalse();
    }

    @Test
    void shouldKeepTheTwoShortestTimeScalesActive() {
        assertThat(TimeScale.allFor(10)).map(TimeScale::mayBeSuspended).containsExactly(false, false, true, true);
    }

    @Test
    void shouldResampleTheMosaicWhenAZoomNoLongerFits() {
        Grid grid = grid(mosaic.canvas(), (x, y) -> x);
        AffineMotion zoom = new AffineMotion(72, -0.5f, 0, 62, 0, -0.5f);

        mosaic.moveTo(zoom, List.of(grid), kernels.workers());

        // The frame's x = 39.5, where a run of the resampling has its middle, lay at 39.5 + 72 - 19.75.
        assertThat(grid.at(39.5f + mosaic.view().u(), 60 + mosaic.view().v())).isCloseTo(91.75f, within(0.1f));
    }

    private CanvasSamples onCanvas(Samples samples) {
        CanvasSamples points = new CanvasSamples(PixelLayout.GREY, mosaic, 0);
        points.load(samples, mosaic.view());
        return points;
    }

    /** A window of 4 pixels reaches every place between samples that lie 8 apart, and outweighs a small prior. */
    @Test
    void shouldInterpolateBetweenSamples() {
        CanvasSamples points = onCanvas(samples(8, (x, y) -> 100));
        Grid grid = new Grid(mosaic.canvas(), 0, 0);

        new NormalisedConvolution(mosaic, 1, 0, new NormalisedConvolution.Parameters(0.5f, 1, 0.01f), kernels)
                .draw(points, points.values, grid);

        assertThat(grid.at(points.xs[50] + 4, points.ys[50] + 4)).isCloseTo(100, within(2f));
    }

    @Test
    void shouldMeasureEachFramesResidualAfresh() {
        CanvasSamples points = onCanvas(samples(8, (x, y) -> 100));
        ResidualCorrection correction = new ResidualCorrection(mosaic, 1, kernels);

        for (int frame = 0; frame < 2; frame++) {
            correction.measure(points, grid(mosaic.canvas(), (x, y) -> 80), Optional.empty());

            // 0.85 of the 20 that are missing, less the prior's part.
            assertThat(correction.grid().at(points.xs[50], points.ys[50])).isBetween(15f, 17f);
        }
    }
}
