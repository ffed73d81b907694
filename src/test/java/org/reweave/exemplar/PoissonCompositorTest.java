package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.device.Devices;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class PoissonCompositorTest {
    private static final VideoFormat FORMAT = Ground.format(128, 96).withSamples(PixelLayout.GREY, ColourTags.FULL);
    private static final Rect HOLE = new Rect(49, 37, 27, 21);

    @AutoClose
    private final Kernels kernels = Devices.cpu(1);

    private static double errorAfter(Frame truth, Consumer<InpaintingTask> fill) {
        Frame frame = Videos.covered(truth, HOLE, 0);
        InpaintingTask gap = new InpaintingTask(
                new Picture(FORMAT.layout(), FORMAT.colour()).read(frame, FORMAT.bounds()),
                new Mask(128, 96).add(HOLE));
        fill.accept(gap);
        gap.picture().write(frame, FORMAT.bounds(), gap.hole());
        return Videos.error(frame, truth, 0, HOLE);
    }

    @Test
    void shouldKeepTheVotesDetailAndTakeItsLevelFromTheBoundary() {
        Frame truth = new Ground(1).view(FORMAT, 0, 0);
        PoissonCompositor.Votes tooBright = (x, y, values) -> {
            Arrays.fill(values, truth.plane(0).getWorking(x, y) + 40);
            return true;
        };

        assertThat(errorAfter(truth, gap -> new PoissonCompositor(kernels).fill(gap.picture(), gap.hole(), tooBright)))
                .isLessThan(0.5);
    }

    /** Stripes of one pixel vanish on the downscaled picture, so they can only come from a copy at full size. */
    @Test
    void shouldChooseOnADownscaledPictureAndCopyAtFullSize() {
        Frame truth = Ground.draw(
                FORMAT, (x, y) -> 128 + 40 * Math.sin(x * Math.PI / 8) + 30 * Math.cos(y * Math.PI / 10) + x % 2 * 20);
        PatchSearch exhaustive = new ExhaustiveSearch(kernels.patchScan(), 1);
        int[] searchedWidth = {0};
        PlainPriority watching = (state, x, y) -> {
            searchedWidth[0] = state.bounds().width();
            return Priority.criminisi().of(state, x, y);
        };
        GreedyCompleter greedy = new GreedyCompleter(
                9,
                new SequentialFill(watching, new KnownPixelDistance(), Norm.SQUARED, exhaustive),
                kernels.harmonicFill());

        assertThat(errorAfter(truth, new DownscaledCompleter(greedy, kernels, 64 * 48)::complete))
                .isLessThan(0.5);
        assertThat(searchedWidth).containsExactly(64);
    }
}
